// Loads a lesson from the built-in list, from a link, or from the store.

import { sumOfText } from "../state/files";
import type { Course, Lesson } from "../state/lesson";
import type { Settings } from "../state/settings";
import { read, readAll, write } from "../state/store";
import { BUILT_IN, RELEASE_2_EDITIONS } from "./built-in";
import { keepCarried } from "./file";
import { lessonJson, readLesson } from "./format";
import { lessonIdOf } from "./identity";
import { packText, unpackText } from "./packing";
import { adoptRelease2Progress } from "./progress";

const CUSTOM_LESSON = "own";
/** A lesson that is longer than this when packed must travel as a file. Its link has only its checksum. */
const LINK_CHARACTERS = 32_000;
/** This is far more than any real lesson needs, and too little for a forged link to freeze the page. */
const MOST_UNPACKED_MB = 8;
const KEPT = "kept.";
const EDITION_PREFIX = "lesson/";

/** All previews share this id and one record, so that they neither fill the store nor change real answers. */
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

/** Stores an edition that was handed out or opened here, so that a hand-in sent as text can be marked. */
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

/** Returns every edition that this browser knows, the latest first. */
export const knownEditions = (): Lesson[] => [
  ...builtIn(),
  ...readAll<string>(EDITION_PREFIX).map(({ value }) => JSON.parse(value) as Lesson),
];

export const fitsInLink = ({ keys }: Course) => !keys.written?.startsWith(KEPT);

/** Checks a lesson, stores it, and gives it its identifiers. */
export async function courseOf(unchecked: Lesson): Promise<Course> {
  const { lesson } = readLesson(textOf(unchecked));
  const packed = await packText(textOf(lesson));
  await keep(lesson);
  const written = packed.length <= LINK_CHARACTERS ? packed : KEPT + sumOf(lesson);
  return adoptRelease2Progress(named(lesson, { lesson: CUSTOM_LESSON, written }));
}

export const previewOf = (lesson: Lesson) =>
  courseOf({ ...lesson, id: PREVIEW_ID, title: lesson.title || "Untitled" });

async function writtenLesson(written: string): Promise<Lesson> {
  if (written.startsWith(KEPT)) {
    const kept = lessonBySum(written.slice(KEPT.length));
    if (!kept) throw new Error("This lesson is too long to fit in a link. Drop its .bpblesson file here.");
    return kept;
  }
  const text = await unpackText(written, "The lesson in this link", MOST_UNPACKED_MB);
  if (text === undefined) throw new Error("The lesson in this link is cut off or damaged.");
  return readLesson(text).lesson;
}

export async function courseIn({ lesson: id, written }: Settings): Promise<Course> {
  const isWritten = id === CUSTOM_LESSON && written !== undefined;
  const course = isWritten
    ? named(await writtenLesson(written), { lesson: id, written })
    : builtIn().find(({ keys }) => keys.lesson === id);
  if (!course) throw new Error(`There is no lesson "${id}".`);
  return adoptRelease2Progress(course);
}
