// Runs a model in its own worker, which is terminated if it stops reporting progress.

import interpreterAddress from "@jitl/quickjs-wasmfile-release-sync/wasm?url";
import { wrap } from "comlink";
import type { Engine } from "../engine/client";
import { compileFrom } from "../engine/compile";
import type { Context } from "../engine/context";
import { kindedError } from "../engine/kinds";
import { compiled } from "../engine/module";
import { terminate } from "../engine/terminate";
import type { Recorded } from "../engine/types";
import { checksum } from "../engine/wasm/bitsperbase";
import type { Setup } from "../state/link";
import { printedLines } from "../state/model-editor";
import { CUSTOM, isAskedFor } from "../state/models";
import { count } from "../ui/format";
import { MOST_BASES, STRETCH, tooSlow } from "./limits";
import { codeOf } from "./starters";
import type { Message, Play, Request } from "./worker";
import ModelWorker from "./worker?worker&inline";

/** A model that has encoded a sequence and decoded it again. */
export interface Played {
  choice: Recorded;
  /** The time that encoding took. */
  seconds: number;
  /** The length of the model's code, as text and deflated. */
  sourceBytes: number;
  sourceBits: number;
  hasFixedWeights: boolean;
}

type Watching = Pick<Context, "report" | "signal">;

/**
 * The interpreter checks the time only between its own steps, and one step can take long. So the page has a
 * watchdog too.
 */
const SILENCE_MS = 2000 * STRETCH.seconds;

/** Recent runs are cached, so that pinning or comparing a result does not run its model again. */
const recent = new Map<string, Played>();
const RECENT_BYTES = 64e6;

function remember(key: string, played: Played): void {
  recent.set(key, played);
  let bytes = 0;
  for (const [old, { choice }] of [...recent].toReversed()) {
    bytes += choice.recording.byteLength;
    if (bytes > RECENT_BYTES && old !== key) recent.delete(old);
  }
}

let interpreter: WebAssembly.Module | undefined;

function inWorker({ report, signal }: Watching, request: Request): ReturnType<Play> {
  signal.throwIfAborted();
  const worker = new ModelWorker();
  const api = wrap<Play>(worker);
  let watchdog: number | undefined;
  printedLines.value = { code: request.code, lines: [] };
  const answer: ReturnType<Play> = new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data.printed !== undefined && printedLines.value.code === request.code)
        printedLines.value = { code: request.code, lines: [...printedLines.value.lines, data.printed] };
      if (!data.progress) return;
      report(data.progress);
      clearTimeout(watchdog);
      watchdog = window.setTimeout(() => reject(tooSlow()), SILENCE_MS);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`The interpreter stopped: ${event.message || "no cause given"}.`));
    };
    signal.addEventListener("abort", () => reject(signal.reason));
    api(request).then(resolve, reject);
  });
  return answer.finally(() => {
    clearTimeout(watchdog);
    terminate(worker, api);
  });
}

/** Runs `code` on the sequence that `engine` has open. Call this only when the user has asked for it. */
export async function playCode(watching: Watching, engine: Engine, code: string): Promise<Played> {
  const bases = await engine.ask((api) => api.basesToPredict());
  if (bases.length > MOST_BASES) {
    const message = `A model of your own takes at most ${count(MOST_BASES)} bases, and this is ${count(bases.length)}. Choose a record or a region.`;
    throw kindedError("too-large", message);
  }
  const key = `${bases.length} ${checksum(bases, 0)} ${code}`;
  const known = recent.get(key);
  if (known) return known;
  interpreter ??= await compileFrom(interpreterAddress);
  const { recording, ...measured } = await inWorker(watching, { engine: compiled, interpreter, code, bases });
  const choice = { algorithm: CUSTOM, params: [], recording };
  const played = { ...measured, choice, sourceBytes: new TextEncoder().encode(code).length };
  remember(key, played);
  return played;
}

export async function play(watching: Watching, engine: Engine, setup: Setup): Promise<Played> {
  if (!isAskedFor(setup)) throw new Error("A model runs only when you ask.");
  return playCode(watching, engine, codeOf(setup.params));
}
