// A hand-in: a name and replies, never marks. A file also carries its lesson; a text only names it.

import { sumOfText } from "../../state/files";
import { HAND_IN_MARKER } from "../../state/papers";
import { type Course, sumOf } from "../catalog";
import { type Json, readVersioned } from "../fields";
import { lessonJson, readLesson } from "../format";
import { markingSumOf } from "../identity";
import { packText, unpackText } from "../packing";
import type { Lesson } from "../page";
import type { Progress } from "../progress";

const FORMAT = "bits-per-base hand-in";

/** The limit on a name and replies. Nobody writes that much, and more would freeze the table. */
const MOST_MB = 1;

export interface HandIn extends Progress {
  /** The file or message that it came in. */
  from: string;
  /** The checksum of its lesson's edition. */
  sum: string;
  /** With this, any edition that has the same checks can mark it. */
  markingSum?: string;
  lesson?: Lesson;
}

const isReplies = (value: unknown): value is Progress["replies"] =>
  Array.isArray(value) && value.every((reply) => reply === null || typeof reply === "string");

/** The fields that release 2 did not write. One that is not well formed is left out. */
const historyIn = ({ otherTries, earlier, restarts }: Json) => ({
  otherTries: isReplies(otherTries) ? otherTries : undefined,
  earlier: isReplies(earlier) ? earlier : undefined,
  restarts: Number.isInteger(restarts) ? Number(restarts) : undefined,
});

export const isHandInFile = (text: string) => text.slice(0, 200).includes(`"${FORMAT}"`);

export function handInFile(course: Course, progress: Progress): string {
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

export async function handInText(course: Course, { name, replies, ...history }: Progress): Promise<string> {
  const hasHistory = Object.values(history).some((value) => value !== undefined);
  const fields = [course.sum, name.trim(), replies, markingSumOf(course), ...(hasHistory ? [history] : [])];
  const packed = await packText(JSON.stringify(fields));
  return `${HAND_IN_MARKER}1.${packed}.${sumOfText(packed)}`;
}

/** The texts among whatever was pasted. */
export const textsIn = (pasted: string) => pasted.split(HAND_IN_MARKER).slice(1);

export async function readHandInText(text: string, from: string): Promise<HandIn> {
  // Mail wraps long lines, and quotes them.
  const [, version, packed = "", check] =
    /^(\d+)\.([\w-]+)\.([0-9a-f]{8})/.exec(text.replace(/[\s>]/g, "")) ?? [];
  if (version !== undefined && version !== "1") throw new Error("This hand-in needs a later release.");
  const json = check === sumOfText(packed) ? await unpackText(packed, "This hand-in", MOST_MB) : undefined;
  const [sum, name, replies, markingSum, history] = json?.startsWith("[") ? JSON.parse(json) : [];
  if (typeof sum !== "string" || typeof name !== "string" || !isReplies(replies))
    throw new Error("This hand-in is cut off or altered.");
  return { from, sum, name, replies, markingSum, ...historyIn(history ?? {}) };
}
