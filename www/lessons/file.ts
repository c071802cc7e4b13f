// A .bpblesson file holds a lesson, and every sequence that its links cannot carry.

import { fromBase64, toBase64 } from "../state/base64";
import { localSources } from "../state/demo";
import { sumOfFile, type Watching } from "../state/files";
import type { Lesson, Page } from "../state/lesson";
import { formatLink, parseLink, type State, sourcesOf, withSources } from "../state/link";
import { fromFile, rememberFile, type Source } from "../state/source";
import { keepSequenceFile } from "../state/work-file";
import { lessonJson, readLesson } from "./format";

/** The base64 text must fit in the longest string that a browser allows. */
const MOST_CARRIED_BYTES = 200 << 20;

const linksOf = ({ link, runs = {} }: Page) => [link, ...Object.values(runs)];

export const carriedBy = ({ pages }: Lesson): Source[] =>
  pages.flatMap(linksOf).flatMap((link) => localSources(parseLink(link)));

/**
 * Stores the sequences that are too long for the lesson's links. A file that has not been dropped is skipped.
 */
export async function keepCarried(lesson: Lesson): Promise<void> {
  for (const { keys, isMissing, load } of carriedBy(lesson)) {
    if (keys.sum && !isMissing) keepSequenceFile(keys.sum, await load());
  }
}

/** Returns the link of a step. It has no checksum, so that it can be edited by hand. */
export const stepLink = (state: State) => formatLink(state).replace(/^#v=1&check=\w+&/, "");

/** Replaces fetched sequences with files, so that the class does not have to fetch them. */
async function settled(link: string): Promise<string> {
  const state = parseLink(link);
  const files = new Map<Source, Source>();
  for (const source of sourcesOf(state).filter(({ remote }) => remote))
    files.set(source, await fromFile(await source.load(), source.name));
  return files.size === 0 ? link : stepLink(withSources(state, (source) => files.get(source) ?? source));
}

/** Returns the file, and the lesson as that file holds it. */
export async function writeLessonFile(draft: Lesson): Promise<[Blob, Lesson]> {
  const lesson = structuredClone(draft);
  for (const page of lesson.pages) {
    page.link = await settled(page.link);
    for (const [name, link] of Object.entries(page.runs ?? {}))
      page.runs = { ...page.runs, [name]: await settled(link) };
  }
  const files = {} as Record<string, string>;
  const sources = new Map(carriedBy(lesson).map((source) => [source.keys.sum ?? "", source]));
  let bytes = 0;
  for (const [sum, source] of sources) {
    const file = await source.load();
    bytes += file.size;
    if (bytes > MOST_CARRIED_BYTES)
      throw new Error(
        `A lesson file carries at most ${MOST_CARRIED_BYTES >> 20} MiB. Use a part of ${source.name}, or gzip it.`,
      );
    files[sum] = toBase64(new Uint8Array(await file.arrayBuffer()));
  }
  return [
    new Blob([JSON.stringify({ ...lessonJson(lesson), ...(sources.size > 0 && { files }) }, null, 2), "\n"]),
    lesson,
  ];
}

export async function readLessonFile(text: string, watching?: Watching): Promise<Lesson> {
  const { lesson, files } = readLesson(text);
  for (const sum of Object.keys(files?.values ?? {})) {
    const base64 = files?.text(sum) ?? "";
    const file =
      /[^\w+/=-]/.test(base64) || base64.replace(/=+$/, "").length % 4 === 1
        ? undefined
        : new Blob([fromBase64(base64.replaceAll("=", ""))]);
    if (!file || (await sumOfFile(file, watching)) !== sum)
      throw files?.fault(sum, "this sequence is cut off or altered.");
    rememberFile(sum, file);
  }
  return lesson;
}
