// The contest's score is the size of a model's streams for a fixed set of examples, plus the size of the
// model itself, in bits per base.

import type { Context } from "../engine/context";
import { errorKindOf } from "../engine/kinds";
import { CUSTOM } from "../state/models";
import { openSequence } from "../state/open";
import { isScoreAskedFor } from "../state/scoring";
import { fromExample } from "../state/source";
import { playCode } from "./play";

/** Scores are compared across years, so this set never changes. */
const EXAMPLES = ["alu", "lambda", "beta-globin", "chloroplast"];

export interface Score {
  entries: { name: string; bases: number; bits: number }[];
  sourceBits: number;
  bases: number;
  bitsPerBase: number;
}

/** The results are cached, so that one more hand-in does not run every model of the class again. */
const verdicts = new Map<string, Score | Error>();

export async function scoreOf(context: Context, code: string): Promise<Score> {
  if (!isScoreAskedFor(code)) throw new Error("A model runs only when you ask.");
  const verdict =
    verdicts.get(code) ??
    (await measure(context, code).catch((error: unknown) => {
      // A model may be too slow only once, on a busy device, so that error is not cached. Any other error of
      // the model will recur.
      if (errorKindOf(error) === "model") return error as Error;
      throw error;
    }));
  verdicts.set(code, verdict);
  if (verdict instanceof Error) throw verdict;
  return verdict;
}

async function measure(context: Context, code: string): Promise<Score> {
  const engine = context.engine({ quiet: true });
  const entries = [] as Score["entries"];
  let sourceBits = 0;
  try {
    for (const [index, id] of EXAMPLES.entries()) {
      const source = fromExample(id);
      const report: Context["report"] = ({ stage, fraction }) =>
        context.report({ stage: `${source.name}, ${index + 1} of ${EXAMPLES.length}: ${stage}`, fraction });
      await openSequence(engine, { source, algo: CUSTOM, params: {} });
      const played = await playCode({ ...context, report }, engine, code);
      const { bases, model_bits } = (await engine.ask((api) => api.run(played.choice))).report;
      entries.push({ name: source.name, bases, bits: model_bits });
      sourceBits = played.sourceBits;
    }
  } finally {
    engine.release();
  }
  const total = (key: "bases" | "bits") => entries.reduce((sum, entry) => sum + entry[key], 0);
  return {
    entries,
    sourceBits,
    bases: total("bases"),
    bitsPerBase: (total("bits") + sourceBits) / total("bases"),
  };
}
