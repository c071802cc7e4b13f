// A hand-in holds a name and replies, but never marks. As a file it also carries its lesson. As text it only
// names the lesson.

import { HAND_IN_MARKER } from "../../state/class-files";
import { sumOfText } from "../../state/files";
import type { Course, Json, Lesson } from "../../state/lesson";
import { sumOf } from "../catalog";
import { readVersioned } from "../fields";
import { lessonJson, readLesson } from "../format";
import { markingSumOf } from "../identity";
import { packText, unpackText } from "../packing";
import type { StudentProgress } from "../progress";

const FORMAT = "bits-per-base hand-in";

/** This limits the size of a name and its replies. Nobody writes more, and more would freeze the table. */
const MOST_MB = 1;

export interface HandIn extends StudentProgress {
  /** This names the file or message that the hand-in came from. */
  from: string;
  /** This is the checksum of the lesson's edition. */
  sum: string;
  /** With this checksum, any edition that has the same checks can mark the hand-in. */
  markingSum?: string;
  lesson?: Lesson;
}

const isReplies = (value: unknown): value is StudentProgress["replies"] =>
  Array.isArray(value) && value.every((reply) => reply === null || typeof reply === "string");

/** Reads the fields that release 2 did not write. An invalid field is left out. */
const historyIn = ({ otherTries, earlier, restarts }: Json) => ({
  otherTries: isReplies(otherTries) ? otherTries : undefined,
  earlier: isReplies(earlier) ? earlier : undefined,
  restarts: Number.isInteger(restarts) ? Number(restarts) : undefined,
});

export const isHandInFile = (text: string) => text.slice(0, 200).includes(`"${FORMAT}"`);

export function handInFile(course: Course, progress: StudentProgress): string {
  const handIn = {
    format: FORMAT,
    version: 1,
    ...progress,
    name: progress.name.trim(),
    lesson: lessonJson(course),
  };
  return `${JSON.stringify(handIn, null, 2)}\n`;
}

export function readHandInFile(text: string, from: string): HandIn {
  const fields = readVersioned(text, FORMAT, "hand-in");
  const name = fields.words("name");
  const replies = fields.list("replies");
  if (!isReplies(replies)) throw fields.fault("replies", "each must be text, or null.");
  const progress = { name, replies, ...historyIn(fields.values) };
  if (JSON.stringify(progress).length > MOST_MB << 20)
    throw fields.fault("replies", `with the name, they are more than the limit of ${MOST_MB} MiB.`);
  const { lesson } = readLesson(JSON.stringify(fields.inner("lesson").values));
  return { ...progress, from, lesson, sum: sumOf(lesson) };
}

export async function handInText(
  course: Course,
  { name, replies, ...history }: StudentProgress,
): Promise<string> {
  const hasHistory = Object.values(history).some((value) => value !== undefined);
  const fields = [course.sum, name.trim(), replies, markingSumOf(course), ...(hasHistory ? [history] : [])];
  const packed = await packText(JSON.stringify(fields));
  return `${HAND_IN_MARKER}1.${packed}.${sumOfText(packed)}`;
}

/** Returns the hand-ins that occur in a pasted text. */
export const textsIn = (pasted: string) => pasted.split(HAND_IN_MARKER).slice(1);

export async function readHandInText(text: string, from: string): Promise<HandIn> {
  // Mail programs wrap long lines and add quote marks, so these are removed.
  const [, version, packed = "", check] =
    /^(\d+)\.([\w-]+)\.([0-9a-f]{8})/.exec(text.replace(/[\s>]/g, "")) ?? [];
  if (version !== undefined && version !== "1") throw new Error("This hand-in needs a later release.");
  const json = check === sumOfText(packed) ? await unpackText(packed, "This hand-in", MOST_MB) : undefined;
  const [sum, name, replies, markingSum, history] = json?.startsWith("[") ? JSON.parse(json) : [];
  if (typeof sum !== "string" || typeof name !== "string" || !isReplies(replies))
    throw new Error("This hand-in is cut off or altered.");
  return { from, sum, name, replies, markingSum, ...historyIn(history ?? {}) };
}
