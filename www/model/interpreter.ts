// Runs one instance of a model in its own QuickJS interpreter. The model has the JavaScript language and
// nothing else, except for one function that prints.

import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from "quickjs-emscripten-core";
import { feederOf } from "../engine/predictor";
import { excerpt } from "../state/excerpt";
import { MEMORY_MB, modelError, STRETCH, tooSlow } from "./limits";

const FILE = "model.js";
const PAGES_PER_MB = 16;
/** The initial memory that QuickJS is built with. */
const FIRST_MB = 16;
/**
 * The interpreter's stack must overflow before the browser's does. Otherwise the error would have no line
 * number.
 */
const STACK_BYTES = 120_000;
/** The memory grows in steps, so it may stop a little short of its limit. */
const NEARLY_FULL_BYTES = 0.9 * MEMORY_MB * 2 ** 20;
const LONGEST_MESSAGE = 300;

const OUTSIDE =
  /^'?(fetch|postMessage|self|window|document|navigator|location|XMLHttpRequest|WebSocket|Worker|importScripts|localStorage|sessionStorage|indexedDB|caches|setTimeout|require|process)'? is not defined/;

const OUT_OF_MEMORY = `The model ran out of memory: it may use ${MEMORY_MB} MB.`;
const TOO_DEEP = "Calls are nested too deeply. Does a function call itself without end?";

/** Random numbers and the clock throw where they are used, so that the error names the line. */
const PRELUDE = `(print) => {
  const barred = (what) => function () {
    throw new Error(what + " would give the decoder and the encoder different values, so the stream would not decode. A model may use only the earlier bases.");
  };
  const clock = barred("The clock");
  Math.random = barred("Chance, as in Math.random(),");
  globalThis.Date = Object.assign(clock, { now: clock });
  globalThis.performance = { now: clock };
  const shown = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value));
  globalThis.console = { log: (...values) => void print(values.map(shown).join(" ")) };
}`;

/**
 * The feed takes a buffer of bases, or a single base as a number. The number saves the decoder an array for
 * each base.
 */
const FEED = `((model) => {
  if (typeof model.predict !== "function") throw new Error("The model needs a function predict(past).");
  if (!["function", "undefined"].includes(typeof model.learn)) throw new Error("learn must be a function.");
  const feed = (${feederOf})(model);
  const one = [0];
  const four = new Float64Array(4);
  return (given) => {
    const bases = typeof given === "number" ? ((one[0] = given), one) : new Uint8Array(given);
    const weights = bases.length > 1 ? new Float64Array(4 * bases.length) : four;
    feed(bases, weights);
    return weights.buffer;
  };
})({
  predict: typeof predict === "undefined" ? undefined : predict,
  learn: typeof learn === "undefined" ? undefined : learn,
})`;

/** QuickJS's errors have no kind, so we can only tell them apart by their messages. */
function explained(name: unknown, message: string): string {
  if (/^(out of memory|string too long)/.test(message)) return OUT_OF_MEMORY;
  if (message === "stack overflow") return TOO_DEEP;
  const said = `${name === "Error" || typeof name !== "string" ? "" : `${name}: `}${message}`;
  const hint = OUTSIDE.test(message) ? ". A model has no access to the page, the network or storage." : "";
  return excerpt(said, LONGEST_MESSAGE) + hint;
}

export class Instance {
  #context: QuickJSContext;
  #memory: WebAssembly.Memory;
  #feed?: QuickJSHandle;
  #deadline = 0;
  #basesSinceDeadline = 0;
  #isLate = false;
  #isAtFirstBase = false;
  /** The line to report for an error that has none, such as a wrong return value. */
  predictLine?: number;

  /** Each instance gets its own memory, so that nothing can pass from one instance to the next. */
  static async create(wasmModule: WebAssembly.Module, print: (line: string) => void): Promise<Instance> {
    const wasmMemory = new WebAssembly.Memory({
      initial: FIRST_MB * PAGES_PER_MB,
      maximum: MEMORY_MB * PAGES_PER_MB,
    });
    const options = { wasmModule, wasmMemory, wasmLocation: "unused" };
    return new Instance(
      (await newQuickJSWASMModuleFromVariant(newVariant(variant, options))).newContext(),
      wasmMemory,
      print,
    );
  }

  private constructor(context: QuickJSContext, memory: WebAssembly.Memory, print: (line: string) => void) {
    this.#context = context;
    this.#memory = memory;
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => {
      this.#isLate = performance.now() > this.#deadline;
      return this.#isLate;
    });
    this.#renewDeadline();
    const printer = context.newFunction("print", (line) => print(context.getString(line)));
    this.#attempt(() => context.callFunction(this.#evaluate(PRELUDE), context.undefined, printer));
  }

  #renewDeadline(): void {
    this.#deadline = performance.now() + 1000 * STRETCH.seconds;
    this.#basesSinceDeadline = 0;
  }

  #errorOf(handle: QuickJSHandle): Error {
    const wasLate = this.#isLate;
    this.#renewDeadline();
    const thrown: unknown = this.#context.dump(handle);
    // When there is no memory left even for an error, QuickJS throws null. But a model can throw null too.
    const isEmpty = thrown === null || thrown === "";
    if (isEmpty && wasLate) return tooSlow();
    if (isEmpty && this.#memory.buffer.byteLength >= NEARLY_FULL_BYTES) return modelError(OUT_OF_MEMORY);
    const { name, message, stack } = Object(thrown);
    if (typeof message !== "string") {
      const value = JSON.stringify(thrown)?.slice(0, LONGEST_MESSAGE);
      return modelError(`The model threw ${value}. Throw a new Error(…) to see the line number.`);
    }
    const line = Number(new RegExp(`${FILE}:(\\d+)`).exec(stack)?.[1]) || this.predictLine;
    if (wasLate && name === "InternalError") return tooSlow(line);
    const isOfEmptyPast = this.#isAtFirstBase && /of undefined|empty array/.test(message);
    return modelError(explained(name, message) + (isOfEmptyPast ? ", at base 1." : ""), line);
  }

  #attempt(work: () => ReturnType<QuickJSContext["evalCode"]>): QuickJSHandle {
    let result: ReturnType<typeof work>;
    try {
      result = work();
    } catch (error) {
      // The interpreter itself crashed, because it ran out of the browser's stack or of its own memory.
      throw modelError(/stack|recursion/i.test(String(error)) ? TOO_DEEP : OUT_OF_MEMORY);
    }
    if (result.error) throw this.#errorOf(result.error);
    return result.value;
  }

  #evaluate(code: string, file = "page.js"): QuickJSHandle {
    return this.#attempt(() => this.#context.evalCode(code, file, { type: "global" }));
  }

  start(code: string): void {
    this.#renewDeadline();
    this.#evaluate(code, FILE);
    this.#feed = this.#evaluate(FEED);
    this.predictLine = this.#context.getNumber(this.#evaluate("predict.lineNumber")) || undefined;
  }

  /** Implements the engine's `Feed`. */
  feed(bases: Uint8Array): Float64Array {
    const context = this.#context;
    const feed = this.#feed;
    if (!feed) throw new Error("The model has not been started.");
    this.#basesSinceDeadline += bases.length;
    if (this.#basesSinceDeadline >= STRETCH.bases) this.#renewDeadline();
    const given =
      bases.length === 1 ? context.newNumber(bases[0] ?? 0) : context.newArrayBuffer(bases.buffer);
    this.#isAtFirstBase = bases.length === 0;
    const buffer = this.#attempt(() => context.callFunction(feed, context.undefined, given));
    const weights = context.getArrayBuffer(buffer).consume(({ value }) => value.slice());
    given.dispose();
    buffer.dispose();
    return new Float64Array(weights.buffer);
  }
}
