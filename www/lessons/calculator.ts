// Works out what a step needs: a student's own sequence, and its figures. It runs each link once, and
// does one thing at a time.

import type { Engine } from "../engine/client";
import type { Context } from "../engine/job";
import type { Span } from "../engine/types";
import { sumOfText } from "../state/files";
import { formatLink, parseLink, type State } from "../state/link";
import { openSequence } from "../state/open";
import { fromFile } from "../state/source";
import { count } from "../ui/format";
import { type Figure, groupOf, type Known, mentionsIn } from "./figures";
import { MEASURES } from "./measures";
import { type Page, runsOf } from "./page";

/** A step as one student has it. */
export interface Dealt {
  page: Page;
  state: State;
  planted?: Span;
}

/** Spacing and capitals do not make another student. */
export const plainName = (name: string) =>
  name.normalize("NFKC").toLowerCase().split(/\s+/).filter(Boolean).join(" ");

export class Calculator {
  readonly context: Context;
  #engine?: Engine;
  /** The link whose sequence the worker holds. */
  #held?: string;
  #measured = new Map<string, Promise<Partial<Record<string, Figure>>>>();

  constructor(context: Context) {
    this.context = context;
  }

  async #worker(): Promise<Engine> {
    if (!this.#engine || this.#engine.hasCrashed)
      [this.#engine, this.#held] = [this.context.engine({ quiet: true }), undefined];
    return this.#engine;
  }

  /** A worker that holds the sequence of `state`. */
  async holding(state: State): Promise<Engine> {
    const [engine, link] = [await this.#worker(), formatLink(state)];
    if (this.#held === link) return engine;
    this.#held = undefined;
    await openSequence(engine, state);
    this.#held = link;
    return engine;
  }

  async deal(page: Page, number: number, name: string): Promise<Dealt> {
    const state = parseLink(page.link);
    if (!page.personal) return { page, state };
    const [{ pattern, length }, seed] = [
      page.personal,
      Number.parseInt(sumOfText(`${number} ${plainName(name)}`), 16),
    ];
    const { letters, bases } = await (await this.#worker()).ask((api) => api.plant(pattern, length, seed));
    const source = await fromFile(new Blob([`>yours\n${letters}\n`]), "Your own sequence");
    const pins = state.pins?.map((pin) => (pin.source === state.source ? { ...pin, source } : pin));
    return { page, state: { ...state, source, pins, record: undefined, region: undefined }, planted: bases };
  }

  async measure(state: State): Promise<Partial<Record<string, Figure>>> {
    const link = formatLink(state);
    if (!this.#measured.has(link)) {
      const engine = await this.#worker();
      this.#held = undefined;
      this.#measured.set(link, MEASURES[groupOf(state)](engine, state, this.context));
    }
    return (await this.#measured.get(link)) ?? {};
  }

  /** The figures that `texts` mention. */
  async figures({ page, state, planted }: Dealt, texts: string[]): Promise<Known> {
    const [runs, known] = [runsOf(page, state), new Map<string, Figure>()];
    for (const { whole, run, figure } of mentionsIn(texts.join(" "), runs)) {
      const found =
        figure === "planted"
          ? planted && { text: `${count(planted.start + 1)}–${count(planted.end)}`, span: planted }
          : (await this.measure(runs.get(run) ?? state))[figure];
      if (!found) throw new Error(`The step asks for ${whole}, and its run has no such figure.`);
      known.set(whole, found);
    }
    return known;
  }

  release(): void {
    this.#engine?.release();
    this.#engine = undefined;
  }
}

/** Lends `work` a calculator. */
export async function calculating<T>(
  context: Context,
  work: (calculator: Calculator) => Promise<T>,
): Promise<T> {
  const calculator = new Calculator(context);
  const result = await work(calculator);
  calculator.release();
  return result;
}
