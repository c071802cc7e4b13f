// A .bpblesson file: a lesson, and every sequence that its links cannot carry.

import { fromBase64, toBase64 } from "../state/base64";
import { localSources } from "../state/demo";
import { sumOfFile, type Watching } from "../state/files";
import { formatLink, parseLink, type State, sourcesOf, withSources } from "../state/link";
import { fromFile, rememberFile, type Source } from "../state/source";
import { keepSequenceFile } from "../state/work-file";
import { lessonJson, readLesson } from "./format";
import type { Lesson, Page } from "./page";

/** Base64 in one string has to fit a browser's longest. */
const MOST_CARRIED_BYTES = 200 << 20;

const linksOf = ({ link, runs = {} }: Page) => [link, ...Object.values(runs)];

export const carriedBy = ({ pages }: Lesson): Source[] =>
  pages.flatMap(linksOf).flatMap((link) => localSources(parseLink(link)));

/** Stores the sequences that are too long for the lesson's links. One that has not been dropped here is skipped. */
export async function keepCarried(lesson: Lesson): Promise<void> {
  for (const { keys, isMissing, load } of carriedBy(lesson)) {
    if (keys.sum && !isMissing) keepSequenceFile(keys.sum, await load());
  }
}

/** A state as a step holds it: with no check, so that it can be edited. */
export const stepLink = (state: State) => formatLink(state).replace(/^#v=1&check=\w+&/, "");

/** What was fetched becomes a file, so that the class need not fetch it. */
async function settled(link: string): Promise<string> {
  const [state, files] = [parseLink(link), new Map<Source, Source>()];
  for (const source of sourcesOf(state).filter(({ remote }) => remote))
    files.set(source, await fromFile(await source.load(), source.name));
  return files.size === 0 ? link : stepLink(withSources(state, (source) => files.get(source) ?? source));
}

/** Gives the lesson as the file has it, too. */
export async function writeLessonFile(draft: Lesson): Promise<[Blob, Lesson]> {
  const lesson = structuredClone(draft);
  for (const page of lesson.pages) {
    page.link = await settled(page.link);
    for (const [name, link] of Object.entries(page.runs ?? {}))
      page.runs = { ...page.runs, [name]: await settled(link) };
  }
  const [files, sources] = [
    {} as Record<string, string>,
    new Map(carriedBy(lesson).map((source) => [source.keys.sum ?? "", source])),
  ];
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
