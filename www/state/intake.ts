// Takes in whatever the user drops or pastes: sequences, archives, demo files, lessons and hand-ins.

import { batch } from "@preact/signals";
import type { Context } from "../engine/context";
import type { Summary } from "../engine/types";
import { isArchive } from "../engine/wasm/bitsperbase";
import { goTo, state, update } from "./address";
import {
  addAnnotations,
  annotationsBeside,
  assign,
  bringFiles,
  cameWithSequence,
  type Taken,
} from "./annotations";
import { bring } from "./arrival";
import { chooseReference, chooseSource, TYPING } from "./choosing";
import { hasClassFiles, isClassFileText, receiveClassFiles } from "./class-files";
import { isDemo, readDemo } from "./demo";
import { droppedArchive } from "./dropped-archive";
import { noteOrigin, openFile, startOf } from "./files";
import { join } from "./joining";
import { sourcesOf, viewOf, withSources } from "./link";
import { pageChoices } from "./page-choices";
import { pairOf, pairWithOpen } from "./pair";
import { fromFile, fromText, type Source } from "./source";

/** The sequence is run once typing has paused for this long. */
const TYPING_PAUSE_MS = 120;

/** Returns the source for a chosen file, and any annotations that were in the same zip file. */
async function sourceOf(chosen: File, context: Context) {
  const opened = await openFile(chosen, context);
  return {
    source: await fromFile(opened.file, chosen.name, context),
    annotations: await annotationsBeside(opened, context),
  };
}

const missingSources = () => sourcesOf(state.value).filter(({ isMissing }) => isMissing);

const isAwaited = (source: Source) => missingSources().some(({ keys }) => keys.sum === source.keys.sum);

/** Gives the link the files that it has been asking for. */
function supply(sources: Source[]): void {
  const supplied = (asked: Source) => {
    const found = asked.isMissing && sources.find(({ keys }) => keys.sum === asked.keys.sum);
    // These keys come from the link. They say which release's table reader to use, and where a part lies.
    const { reader, "record-length": recordLength } = asked.keys;
    return found ? { ...found, keys: { ...found.keys, reader, "record-length": recordLength } } : asked;
  };
  update(withSources(state.value, supplied));
}

/** Returns `undefined` unless the link has been asking for all of `sources`. */
async function asAwaited(sources: Source[], annotations: Source[]): Promise<Taken | undefined> {
  if (!sources.every(isAwaited)) return undefined;
  // A file that a link names must open as it did for the sender, even if only release 1 accepted it.
  for (const source of sources) noteOrigin(await source.load(), { isFromLink: true });
  const isOfReference = (file: Source) =>
    state.value.referenceAnnotations?.some(({ keys }) => keys.sum === file.keys.sum);
  return {
    show: () => supply([...sources, ...annotations]),
    assignment: assign(annotations, [], annotations.filter(isOfReference)),
  };
}

/**
 * Two files open as a pair with their differences, and more files open as a tree. Proteins are only joined.
 */
async function takeSeveral(files: File[], annotations: Source[], context: Context): Promise<Taken> {
  const contents = files.map((file) => ({ name: file.name, load: async (): Promise<Blob> => file }));
  const mayBeAwaited = missingSources().length > 0;
  const sources: Source[] = [];
  if (files.length === 2 || mayBeAwaited)
    for (const { name, load } of contents) sources.push(await fromFile(await load(), name, context));
  const awaited = mayBeAwaited && (await asAwaited(sources, annotations));
  if (awaited) return awaited;

  const joinedEarly = mayBeAwaited ? await join(context, contents) : undefined;
  if (joinedEarly && isAwaited(joinedEarly.source)) return { show: () => supply([joinedEarly.source]) };

  // A user who has opened Relate wants its table, even for two files.
  const wantsRelate = viewOf(state.value) === "relate" && !pageChoices.value.isArranged;
  const [first, second] = sources;
  const isPair = first && second && files.length === 2 && !wantsRelate;
  const pair = isPair && (await pairOf(context, [first, second], annotations));
  if (pair) return pair;

  const { source, isDna } = joinedEarly ?? (await join(context, contents));
  const view = isDna && !wantsRelate ? "relate" : undefined;
  // Joined files lose their built-in features, and this includes the annotations from a zip file.
  const assignment = { ofSequence: annotations.filter((file) => !cameWithSequence(file)) };
  return { show: () => chooseSource(source, { by: "file" }, { view }), assignment };
}

async function takeOne(file: File, annotations: Source[], context: Context): Promise<Taken> {
  const start = await startOf(file);
  if (isArchive(start)) {
    const show = () => {
      droppedArchive.value = { name: file.name, file };
    };
    return { show };
  }
  if (isDemo(start)) {
    const demo = await readDemo(file, context);
    return { show: () => goTo(demo, { reload: true }) };
  }
  const source = await fromFile(file, file.name, context);
  return (await asAwaited([source], annotations)) ?? { show: () => chooseSource(source) };
}

export function receiveFiles(dropped: File[]): void {
  if (dropped.length === 0) return;
  droppedArchive.value = undefined;
  bringFiles(dropped, async (files, annotations, context) => {
    if (await hasClassFiles(files)) return { show: () => receiveClassFiles(files) };
    return files.length > 1
      ? takeSeveral(files, annotations, context)
      : takeOne(files[0], annotations, context);
  });
}

/** Reads a whole genome into memory, although it would normally be opened one record at a time. */
export function receiveWhole(file: File, annotations: File[]): void {
  const take = async ([opened]: [File, ...File[]], _: Source[], context: Context) => {
    const source = await fromFile(opened, opened.name, context);
    return { show: () => chooseSource(source, {}, { view: "explore" }) };
  };
  bringFiles([file, ...annotations], take, { isWhole: true });
}

export function receiveReference([file]: File[]): void {
  if (!file) return;
  bring("reference", async (context) => {
    const { source, annotations } = await sourceOf(file, context);
    return () =>
      batch(() => {
        chooseReference(source);
        addAnnotations({ ofSequence: [], ofReference: annotations });
      });
  });
}

/** Takes in a file to compare with the open sequence. `summary` describes the open sequence. */
export function receiveOther([file]: File[], summary: Summary): void {
  if (!file) return;
  bring("source", async (context) => {
    const { source, annotations } = await sourceOf(file, context);
    return pairWithOpen(context, summary, source, annotations);
  });
}

interface TextOptions {
  isTyped?: boolean;
  /** This is called when the text becomes the open sequence. */
  onChosen?(source: Source): void;
}

export function receiveText(text: string, { isTyped = false, onChosen }: TextOptions = {}): void {
  bring("source", async () => {
    if (isTyped) await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
    if (isClassFileText(text)) return () => receiveClassFiles([new File([text], "Pasted text")]);
    return () => {
      const source = fromText(text);
      chooseSource(source, {}, { gesture: isTyped ? TYPING : undefined });
      onChosen?.(source);
    };
  });
}
