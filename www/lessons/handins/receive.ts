// Lesson files, hand-ins and files of work, as they are dropped or pasted. A bad one costs nothing but itself.

import { batch } from "@preact/signals";
import { state } from "../../state/address";
import { bring } from "../../state/arrival";
import { copyOf, type Watching } from "../../state/files";
import { viewOf } from "../../state/link";
import { chooseView } from "../../state/views";
import { isWorkFile, restoreWork, WORK_FORMAT } from "../../state/work-file";
import { messageOf } from "../../ui/format";
import { courseOf, keep } from "../catalog";
import { readVersioned } from "../fields";
import { readLessonFile } from "../file";
import { openPage } from "../open";
import type { Lesson } from "../page";
import { type HandIn, isHandInFile, readHandInFile, readHandInText, textsIn } from "./format";
import { editionOf } from "./sheets";
import { rejects, storedHandIns, storeHandIns } from "./stored";

interface Found {
  handIns: HandIn[];
  lessons: Lesson[];
  /** The records of files that hold all of a person's work. */
  work: unknown[];
  /** What could not be read, each with its name and why. */
  rejects: string[];
}

async function readInto(found: Found, file: File, watching: Watching): Promise<void> {
  const quietly = { ...watching, report: () => {} };
  const text = await (await copyOf(file, quietly)).text();
  const texts = text.trimStart().startsWith("{") ? [] : textsIn(text);
  for (const [index, own] of texts.entries()) {
    const from = texts.length > 1 ? `${file.name}, number ${index + 1}` : file.name;
    await readHandInText(own, from).then(
      (handIn) => found.handIns.push(handIn),
      (error: unknown) => found.rejects.push(`${from}: ${messageOf(error)}`),
    );
  }
  if (texts.length > 0) return;
  if (isWorkFile(text) || /\.bpbwork$/i.test(file.name))
    found.work.push(...readVersioned(text, WORK_FORMAT, "file of work").list("records"));
  else if (isHandInFile(text) || /\.bpbhandin$/i.test(file.name))
    found.handIns.push(readHandInFile(text, file.name));
  else if (/^\s*\{/.test(text) || /\.bpblesson$/i.test(file.name))
    found.lessons.push(await readLessonFile(text, quietly));
  else throw new Error("This is neither a hand-in nor a lesson.");
}

export function receivePapers(files: File[]): void {
  bring("source", async (context) => {
    const found: Found = { handIns: [], lessons: [], work: [], rejects: [] };
    for (const [index, file] of files.entries()) {
      context.signal.throwIfAborted();
      context.report({ stage: `Reading, ${index} of ${files.length}`, fraction: index / files.length });
      await readInto(found, file, context).catch((error: unknown) =>
        found.rejects.push(`${file.name}: ${messageOf(error)}`),
      );
    }
    const isAtTable = viewOf(state.value) === "lessons" && storedHandIns().length > 0;
    // At the table, a lesson's file is what some hand-ins were waiting for. If none was, it is for taking.
    const isAwaited = isAtTable && storedHandIns().some((handIn) => !editionOf(handIn));
    const [lesson] = found.lessons;
    if (found.handIns.length === 0 && found.work.length === 0 && !isAwaited) {
      if (lesson && files.length === 1) {
        const course = await courseOf(lesson);
        return () => openPage(course, 1);
      }
      if (!isAtTable) throw new Error(found.rejects.join(" ") || "Drop one lesson at a time.");
    }
    restoreWork(found.work);
    const carried = new Map(
      found.handIns.flatMap(({ sum, lesson }) => (lesson ? [[sum, lesson] as const] : [])),
    );
    for (const edition of [...carried.values(), ...found.lessons]) await keep(edition);
    return () =>
      batch(() => {
        const repeated = storeHandIns(found.handIns);
        rejects.value = [
          ...found.rejects,
          ...repeated.map(({ from }) => `${from}: This hand-in is already in the table.`),
        ];
        chooseView("lessons", { show: undefined });
      });
  });
}
