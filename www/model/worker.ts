// The worker in which a custom model runs. It serves one request, and the page then terminates it.

import { expose, transfer } from "comlink";
import { errorKindOf, sendKinds } from "../engine/kinds";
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

/** A message to the page. Each one also tells the page that the model is not stuck. */
export interface Message {
  progress?: { stage: string; fraction: number };
  printed?: string;
}

const REPORT_EVERY_MS = 150;
const LONGEST_LINE = 200;

const send = (message: Message) => self.postMessage(message);

function printer(): (line: string) => void {
  let count = 0;
  return (line) => {
    if (++count <= MOST_PRINTED_LINES)
      send({ printed: line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line });
    else if (count === MOST_PRINTED_LINES + 1) send({ printed: "… and more, which is not shown." });
  };
}

/** Detects a model that gives the same four weights at every base. */
class FixedWeightsDetector {
  #first?: Float64Array;
  #predictions = 0;
  #hasChanged = false;

  add(weights: Float64Array): void {
    this.#predictions += weights.length / 4;
    // The first prediction is skipped, because many models treat an empty history as a special case.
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
  const detector = new FixedWeightsDetector();
  const open = (): Feed => {
    const instance = unused.shift();
    const isEncoder = starts.push(performance.now()) === 1;
    if (!instance) throw new Error("A proof takes two instances.");
    const stage = isEncoder ? "Encoding" : "Decoding with a fresh instance";
    let done = 0;
    let reportedAt = performance.now();
    send({ progress: { stage, fraction: 0 } });
    // The profiler and the benchmark use this mark to time the model.
    performance.mark("model");
    instance.start(code);
    predictLine = instance.predictLine;
    return (next) => {
      done += next.length;
      if (performance.now() - reportedAt > REPORT_EVERY_MS) {
        reportedAt = performance.now();
        send({ progress: { stage, fraction: done / bases.length } });
      }
      const weights = instance.feed(next);
      if (isEncoder) detector.add(weights);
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
      hasFixedWeights: detector.isSame,
    };
    return transfer(played, [recording.buffer]);
  } catch (error) {
    // An error from the engine here means that the model's predictions were not valid.
    throw errorKindOf(error) && !isModelError(error)
      ? modelError((error as Error).message, predictLine)
      : error;
  }
}

export type Play = typeof play;

sendKinds();
expose(play);
