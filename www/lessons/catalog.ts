// Where lessons come from: those that are built in, a link, or the store.

import { sumOfText } from "../state/files";
import type { Settings } from "../state/settings";
import { read, readAll, write } from "../state/store";
import { BUILT_IN, RELEASE_2_EDITIONS } from "./built-in";
import { keepCarried } from "./file";
import { lessonJson, readLesson } from "./format";
import { lessonIdOf } from "./identity";
import { packText, unpackText } from "./packing";
import type { Lesson } from "./page";
import { adoptRelease2Progress } from "./progress";

/** A lesson with what names it. */
export interface Course extends Lesson {
  /** The checksum of its words, which tells this edition from the others. */
  sum: string;
  /** The id under which a student's answers are stored. */
  progressId: string;
  /** The settings that name it in a link. */
  keys: Pick<Settings, "lesson" | "written">;
}

const OWN = "own";
/** A lesson that packs to more than this is named by its checksum, and travels as a file. */
const LINK_CHARACTERS = 32_000;
/** Far more than any lesson's words, and too little for a forged link to freeze the page. */
const MOST_UNPACKED_MB = 8;
const KEPT = "kept.";
const EDITION_PREFIX = "lesson/";

/** Every preview has this id and one record, so that previews neither pile up nor touch real answers. */
const PREVIEW_ID = "preview";

const textOf = (lesson: Lesson) => JSON.stringify(lessonJson(lesson));

export const sumOf = (lesson: Lesson) => sumOfText(textOf(lesson));

const named = (lesson: Lesson, keys: Course["keys"]): Course => ({
  ...lesson,
  sum: sumOf(lesson),
  progressId: lessonIdOf(lesson),
  keys,
});

let builtInCourses: Course[] | undefined;

export function builtIn(): Course[] {
  builtInCourses ??= Object.entries(BUILT_IN).map(([id, text]) =>
    named(readLesson(text).lesson, { lesson: id }),
  );
  return builtInCourses;
}

/** Editions that were handed out or opened here are kept, so that a hand-in's text finds its own. */
export async function keep(lesson: Lesson): Promise<void> {
  const key = lesson.id === PREVIEW_ID ? PREVIEW_ID : EDITION_PREFIX + sumOf(lesson);
  if (read(key) !== textOf(lesson)) write(key, textOf(lesson));
  await keepCarried(lesson);
}

export function lessonBySum(sum: string): Lesson | undefined {
  const preview = read<string>(PREVIEW_ID);
  const text =
    preview !== undefined && sumOfText(preview) === sum ? preview : read<string>(EDITION_PREFIX + sum);
  if (text !== undefined) return readLesson(text).lesson;
  return [...builtIn(), ...RELEASE_2_EDITIONS].find((edition) => edition.sum === sum);
}

/** Every edition that this browser knows, the latest first. */
export const knownEditions = (): Lesson[] => [
  ...builtIn(),
  ...readAll<string>(EDITION_PREFIX).map(({ value }) => JSON.parse(value) as Lesson),
];

export const fitsInLink = ({ keys }: Course) => !keys.written?.startsWith(KEPT);

/** Checks a lesson, keeps it, and names it. */
export async function courseOf(unchecked: Lesson): Promise<Course> {
  const { lesson } = readLesson(textOf(unchecked));
  const packed = await packText(textOf(lesson));
  await keep(lesson);
  const written = packed.length <= LINK_CHARACTERS ? packed : KEPT + sumOf(lesson);
  return adoptRelease2Progress(named(lesson, { lesson: OWN, written }));
}

export const previewOf = (lesson: Lesson) =>
  courseOf({ ...lesson, id: PREVIEW_ID, title: lesson.title || "Untitled" });

async function writtenLesson(written: string): Promise<Lesson> {
  if (written.startsWith(KEPT)) {
    const kept = lessonBySum(written.slice(KEPT.length));
    if (!kept) throw new Error("This lesson is too long to travel in a link. Drop its .bpblesson file here.");
    return kept;
  }
  const text = await unpackText(written, "The lesson in this link", MOST_UNPACKED_MB);
  if (text === undefined) throw new Error("The lesson in this link is cut off or damaged.");
  return readLesson(text).lesson;
}

export async function courseIn({ lesson: id, written }: Settings): Promise<Course> {
  const isWritten = id === OWN && written !== undefined;
  const course = isWritten
    ? named(await writtenLesson(written), { lesson: id, written })
    : builtIn().find(({ keys }) => keys.lesson === id);
  if (!course) throw new Error(`There is no lesson "${id}".`);
  return adoptRelease2Progress(course);
}
