// Receives dropped or pasted lesson files, hand-ins and work files. A bad file does not stop the others.

import { batch } from "@preact/signals";
import { state } from "../../state/address";
import { bring } from "../../state/arrival";
import { rejectedFiles } from "../../state/class-files";
import { copyOf, type Watching } from "../../state/files";
import type { Lesson } from "../../state/lesson";
import { viewOf } from "../../state/link";
import { chooseView } from "../../state/views";
import { isWorkFile, restoreWork, WORK_FORMAT } from "../../state/work-file";
import { messageOf } from "../../ui/format";
import { courseOf, keep } from "../catalog";
import { readVersioned } from "../fields";
import { readLessonFile } from "../file";
import { openPage } from "../open";
import { type HandIn, isHandInFile, readHandInFile, readHandInText, textsIn } from "./format";
import { editionOf } from "./sheets";
import { storedHandIns, storeHandIns } from "./stored";

interface Found {
  handIns: HandIn[];
  lessons: Lesson[];
  /** These are the records from work files. */
  work: unknown[];
  /** These messages name the files that could not be read, and say why. */
  rejectedFiles: string[];
}

async function readInto(found: Found, file: File, watching: Watching): Promise<void> {
  const quietly = { ...watching, report: () => {} };
  const text = await (await copyOf(file, quietly)).text();
  const texts = text.trimStart().startsWith("{") ? [] : textsIn(text);
  for (const [index, handInText] of texts.entries()) {
    const from = texts.length > 1 ? `${file.name}, number ${index + 1}` : file.name;
    await readHandInText(handInText, from).then(
      (handIn) => found.handIns.push(handIn),
      (error: unknown) => found.rejectedFiles.push(`${from}: ${messageOf(error)}`),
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

export function receiveHandIns(files: File[]): void {
  bring("source", async (context) => {
    const found: Found = { handIns: [], lessons: [], work: [], rejectedFiles: [] };
    for (const [index, file] of files.entries()) {
      context.signal.throwIfAborted();
      context.report({ stage: `Reading, ${index} of ${files.length}`, fraction: index / files.length });
      await readInto(found, file, context).catch((error: unknown) =>
        found.rejectedFiles.push(`${file.name}: ${messageOf(error)}`),
      );
    }
    const isAtTable = viewOf(state.value) === "lessons" && storedHandIns().length > 0;
    // If some hand-ins are waiting for their lesson, a dropped lesson file is used to mark them. Otherwise it
    // is opened.
    const isAwaited = isAtTable && storedHandIns().some((handIn) => !editionOf(handIn));
    const [lesson] = found.lessons;
    if (found.handIns.length === 0 && found.work.length === 0 && !isAwaited) {
      if (lesson && files.length === 1) {
        const course = await courseOf(lesson);
        return () => openPage(course, 1);
      }
      if (!isAtTable) throw new Error(found.rejectedFiles.join(" ") || "Drop one lesson at a time.");
    }
    restoreWork(found.work);
    const carried = new Map(
      found.handIns.flatMap(({ sum, lesson }) => (lesson ? [[sum, lesson] as const] : [])),
    );
    for (const edition of [...carried.values(), ...found.lessons]) await keep(edition);
    return () =>
      batch(() => {
        const repeated = storeHandIns(found.handIns);
        rejectedFiles.value = [
          ...found.rejectedFiles,
          ...repeated.map(({ from }) => `${from}: This hand-in is already in the table.`),
        ];
        chooseView("lessons", { show: undefined });
      });
  });
}
