// Computes what a step needs: a student's personal sequence, and the figures in the text. It runs each link
// only once, and does one task at a time.

import type { Engine } from "../engine/client";
import type { Context } from "../engine/context";
import type { Span } from "../engine/types";
import { sumOfText } from "../state/files";
import type { Page } from "../state/lesson";
import { formatLink, parseLink, type State } from "../state/link";
import { openSequence } from "../state/open";
import { fromFile } from "../state/source";
import { count } from "../ui/format";
import { type Figure, groupOf, type Known, mentionsIn } from "./figures";
import { MEASURES } from "./measures";
import { runsOf } from "./runs";

/** A step as one student sees it, with their personal sequence if the step has one. */
export interface Dealt {
  page: Page;
  state: State;
  planted?: Span;
}

/** Normalises a name, so that spacing and capitals do not make a different student. */
export const plainName = (name: string) =>
  name.normalize("NFKC").toLowerCase().split(/\s+/).filter(Boolean).join(" ");

export class Calculator {
  readonly context: Context;
  #engine?: Engine;
  /** The worker holds the sequence of this link. */
  #held?: string;
  #measured = new Map<string, Promise<Partial<Record<string, Figure>>>>();

  constructor(context: Context) {
    this.context = context;
  }

  async #worker(): Promise<Engine> {
    if (!this.#engine || this.#engine.hasCrashed) {
      this.#engine = this.context.engine({ quiet: true });
      this.#held = undefined;
    }
    return this.#engine;
  }

  /** Returns a worker that holds the sequence of `state`. */
  async holding(state: State): Promise<Engine> {
    const engine = await this.#worker();
    const link = formatLink(state);
    if (this.#held === link) return engine;
    this.#held = undefined;
    await openSequence(engine, state);
    this.#held = link;
    return engine;
  }

  async deal(page: Page, number: number, name: string): Promise<Dealt> {
    const state = parseLink(page.link);
    if (!page.personal) return { page, state };
    const { pattern, length } = page.personal;
    const seed = Number.parseInt(sumOfText(`${number} ${plainName(name)}`), 16);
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

  /** Computes the figures that `texts` mention. */
  async figures({ page, state, planted }: Dealt, texts: string[]): Promise<Known> {
    const runs = runsOf(page, state);
    const known = new Map<string, Figure>();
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

/** Runs `work` with a calculator, and releases the calculator afterwards. */
export async function calculating<T>(
  context: Context,
  work: (calculator: Calculator) => Promise<T>,
): Promise<T> {
  const calculator = new Calculator(context);
  const result = await work(calculator);
  calculator.release();
  return result;
}
