// The worker in which a model runs. It serves one request, and is then ended.

import { expose, transfer } from "comlink";
import { kindOf, sendKinds } from "../engine/kinds";
import type { Feed } from "../engine/types";
import init, { proveModel, sourceBits } from "../engine/wasm/bitsperbase";
import { Instance } from "./interpreter";
import { isModelError, MOST_PRINTED_LINES, modelError } from "./limits";

export interface Request {
  engine: WebAssembly.Module;
  interpreter: WebAssembly.Module;
  code: string;
  bases: Uint8Array;
}

/** Besides its progress, each of these shows that the worker is alive. */
export interface News {
  progress?: { stage: string; fraction: number };
  printed?: string;
}

const REPORT_EVERY_MS = 150;
const LONGEST_LINE = 200;

const tell = (news: News) => self.postMessage(news);

function printer(): (line: string) => void {
  let count = 0;
  return (line) => {
    if (++count <= MOST_PRINTED_LINES)
      tell({ printed: line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line });
    else if (count === MOST_PRINTED_LINES + 1) tell({ printed: "… and more, which is not shown." });
  };
}

/** Notices whether a model gives the same four weights at every base. */
class Sameness {
  #first?: Float64Array;
  #predictions = 0;
  #hasChanged = false;

  add(weights: Float64Array): void {
    this.#predictions += weights.length / 4;
    // The first prediction is passed over, because many models treat an empty past as a special case.
    if (this.#hasChanged || this.#predictions <= 1) return;
    const first = this.#first ?? weights.slice(-4);
    this.#first = first;
    this.#hasChanged = weights.some((weight, index) => weight !== first[index % 4]);
  }

  get isSame(): boolean {
    return this.#predictions > 2 && !this.#hasChanged;
  }
}

async function play({ engine, interpreter, code, bases }: Request) {
  await init({ module_or_path: engine });
  const unused = [
    await Instance.create(interpreter, printer()),
    await Instance.create(interpreter, () => {}),
  ];
  const starts: number[] = [];
  let predictLine: number | undefined;
  const sameness = new Sameness();
  const open = (): Feed => {
    const [instance, isEncoder] = [unused.shift(), starts.push(performance.now()) === 1];
    if (!instance) throw new Error("A proof takes two instances.");
    const stage = isEncoder ? "Encoding" : "Decoding with a fresh instance";
    let [done, reportedAt] = [0, performance.now()];
    tell({ progress: { stage, fraction: 0 } });
    // For profiles, and the benchmark.
    performance.mark("model");
    instance.start(code);
    predictLine = instance.predictLine;
    return (next) => {
      done += next.length;
      if (performance.now() - reportedAt > REPORT_EVERY_MS) {
        reportedAt = performance.now();
        tell({ progress: { stage, fraction: done / bases.length } });
      }
      const weights = instance.feed(next);
      if (isEncoder) sameness.add(weights);
      return weights;
    };
  };
  try {
    const recording = proveModel(bases, open, () => {});
    const [encoding = 0, decoding = 0] = starts;
    const played = {
      recording,
      seconds: (decoding - encoding) / 1000,
      sourceBits: sourceBits(code),
      hasFixedWeights: sameness.isSame,
    };
    return transfer(played, [recording.buffer]);
  } catch (error) {
    // What the engine refuses here is the model's predictions.
    throw kindOf(error) && !isModelError(error) ? modelError((error as Error).message, predictLine) : error;
  }
}

export type Play = typeof play;

sendKinds();
expose(play);
