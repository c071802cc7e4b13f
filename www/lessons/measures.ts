// Measures each group of figures by running the step's link.

import type { Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { algorithmOf } from "../engine/module";
import type { Span } from "../engine/types";
import { choiceFor } from "../results/comparison";
import { gameTableOf } from "../results/game";
import { runOf } from "../results/run";
import { pairsOf, runStudy } from "../results/study";
import { findTandems } from "../results/tandems";
import { bestOf, codecOf, savingOf, scan } from "../results/windows";
import type { State } from "../state/link";
import { choiceOf, openBoth, openSequence } from "../state/open";
import { chosenAlgorithms } from "../state/views";
import { bits, count, decimal, percent } from "../ui/format";
import type { Figure, Figures, Group } from "./figures";

const whole = (value: number): Figure => ({ text: count(value), value });
const ofBits = (value: number): Figure => ({ text: bits(value), value });
const fixed = (value: number, digits: number): Figure => ({ text: decimal(value, digits), value });
const share = (part: number): Figure => ({ text: percent(part), value: 100 * part });
const words = (text?: string): Figure | undefined => (text === undefined ? undefined : { text });
const placed = (at?: { place: string; bases: Span }): Figure | undefined =>
  at && { text: at.place, span: at.bases };
const between = ({ start, end }: Span) => `${count(start)}–${count(end)}`;

async function run(engine: Engine, state: State): Promise<Figures<"run">> {
  const { report, kinds, savings } = (await runOf(engine, state)).outcome;
  const { ruptures, raw_gain, lifted_gain } = await engine.ask((api) => api.lifted());
  const proof = await engine.ask((api) => api.proof());
  await engine.ask((api) => api.verify(choiceOf(state), proof, report.bases, report.alphabet));
  const phrase = await engine.ask((api) => api.detail(Number(state.step ?? state.sel ?? 1) - 1));
  const { bases, claimed_bits: claim, plain_bits } = report;
  const length = phrase.bases.end - phrase.bases.start;
  return {
    bases: whole(bases),
    bits: ofBits(report.model_bits),
    plain: ofBits(plain_bits * bases),
    perBase: fixed(report.bits_per_base, 3),
    bytes: whole(report.stream_bytes),
    rate: share(report.rate),
    ofText: share(report.stream_bytes / bases),
    repeatPlace: placed(savings.best_repeat),
    ruptures: whole(ruptures),
    rawGain: ofBits(raw_gain),
    liftedGain: ofBits(lifted_gain),
    remarks: words(report.remarks.join(" ")),
    ...(claim !== undefined && {
      claim: ofBits(claim),
      claimPerBase: fixed(claim / bases, 2),
      claimSaving: ofBits(plain_bits * bases - claim),
    }),
    ...Object.fromEntries(kinds.map(([kind, covered]) => [kind, share(covered / bases)])),
    phrasePlace: placed(phrase),
    phraseSource: phrase.source?.in_reference ? words(phrase.source.place) : placed(phrase.source),
    phraseBases: whole(length),
    phraseBits: ofBits(phrase.bits),
    phrasePlain: ofBits(phrase.plain_bits),
    phraseSaving: ofBits(phrase.plain_bits - phrase.bits),
    phrasePerBase: fixed(phrase.bits / length, 2),
  };
}

async function compare(engine: Engine, state: State): Promise<Figures<"compare">> {
  await openBoth(engine, state);
  const reports = [];
  for (const algorithm of chosenAlgorithms(state)) {
    // An algorithm that refuses the sequence has no size, as in the Compare table.
    const result = await engine.ask((api) => api.compare(choiceFor(state, algorithm))).catch(() => undefined);
    if (result?.decodes) reports.push(result.report);
  }
  if (engine.hasCrashed) throw new Error("The engine ran out of memory while comparing.");
  const [best] = reports.sort((a, b) => a.bits_per_base - b.bits_per_base);
  return {
    smallest: words(best && algorithmOf(best.algorithm)?.name),
    perBase: best && fixed(best.bits_per_base, 3),
    under: whole(reports.filter(({ rate }) => rate > 0).length),
  };
}

async function tandem(_: Engine, state: State, context: Context): Promise<Figures<"tandem">> {
  const { rows, threshold, engine } = await findTandems(context, state);
  engine.release();
  const [best] = rows.map(({ repeat }) => repeat).sort((a, b) => b.gain - a.gain);
  return {
    repeats: whole(rows.length),
    threshold: threshold === undefined ? undefined : ofBits(threshold),
    ...(best && {
      motif: words(best.motif),
      copies: fixed(best.copies, 0),
      gain: ofBits(best.gain),
      place: words(between(best)),
    }),
  };
}

async function windows(engine: Engine, state: State): Promise<Figures<"windows">> {
  const scanned = await scan(engine, state);
  const codec = codecOf(state);
  const best = bestOf(scanned, codec);
  return {
    significant: whole(
      scanned.significant.filter((window) => savingOf(window, codec) >= scanned.threshold).length,
    ),
    windows: whole(scanned.count),
    threshold: ofBits(scanned.threshold),
    place: placed(best && { place: between(best.window), bases: best.bases }),
    saving: best && ofBits(savingOf(best, codec)),
  };
}

async function relate(_: Engine, state: State, context: Context): Promise<Figures<"relate">> {
  const { engine, columns } = await runStudy(context, state);
  const { matrix } = await engine.ask((api) => api.relate(columns));
  engine.release();
  const pairs = pairsOf(matrix);
  const named = pairs.map(({ names, distance }) =>
    words(`${names.join(" and ")}, at ${decimal(distance, 2)}`),
  );
  return {
    sequences: whole(matrix.names.length),
    closest: named[0],
    second: named[1],
    farthest: named.at(-1),
    distance: pairs[0] && fixed(pairs[0].distance, 2),
  };
}

async function game(engine: Engine, state: State): Promise<Figures<"game">> {
  await openSequence(engine, state);
  const { board } = await gameTableOf(engine, state);
  const score = await engine.ask((api) => api.score(board.letters, ""));
  return { plain: ofBits(score.plain_bits), mj: ofBits(score.mj_bits), optimum: ofBits(score.optimal_bits) };
}

type Measure = (engine: Engine, state: State, context: Context) => Promise<Partial<Record<string, Figure>>>;

export const MEASURES: Record<Group, Measure> = {
  run,
  compare,
  tandem,
  windows,
  relate,
  game,
  none: async () => ({}),
};
