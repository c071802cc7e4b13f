import { CORES, type Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { BYTES_PER_BASE, inPool } from "../engine/pool";
import type { Matrix, MatrixColumn, Related } from "../engine/types";
import type { Clade } from "../plots/clade";
import type { State } from "../state/link";
import { choiceOf, type Opened, openSequence } from "../state/open";
import type { Permit } from "./comparison";

interface Study extends Opened {
  columns: MatrixColumn[];
}

export interface RelateScene {
  study: Study;
  related: Related;
  /** Saved pictures have this caption. */
  caption: string;
  /** The tree is rooted on this record. Without it, the tree is rooted at its midpoint. */
  outgroup?: string;
  /** `clades` has every clade, starting with the whole tree. `clade` is the one that is shown. */
  clades: Clade[];
  clade: Clade;
}

/** A table that is still being computed. A rate that is not yet known is NaN. */
export interface Filling {
  names: string[];
  rates: number[][];
}

interface Options {
  permit?: Permit;
  /** This is called once, with an empty table. The cells of that table are then filled in place. */
  onStart?(filling: Filling): void;
}

/**
 * Codes every record given every other record. Each worker takes one reference at a time, and learns it once.
 */
export async function runStudy(
  context: Context,
  state: State,
  { permit, onStart }: Options = {},
): Promise<Study> {
  const prepare = async (engine: Engine) => {
    const opened = await openSequence(engine, { ...state, record: undefined, region: undefined });
    return { opened, ...(await engine.ask((api) => api.study(choiceOf(state), state.by === "file"))) };
  };
  const { opened, names, seconds } = await prepare(context.engine({ quiet: true }));
  const count = names.length;
  await permit?.(seconds / Math.min(count, CORES), context.signal);
  const columns: MatrixColumn[] = [];
  const rates = names.map(() => names.map(() => Number.NaN));
  onStart?.({ names, rates });
  await inPool(context, {
    stage: "Relating",
    tasks: [...Array(count).keys()],
    bytesPerWorker: BYTES_PER_BASE * opened.summary.bases,
    prepare,
    async perform(engine, index) {
      engine.onCell = ({ row, column, rate }) => rates[row]?.splice(column, 1, rate);
      columns[index] = await engine.ask((api) => api.column(index));
    },
  });
  return { ...opened, columns };
}

/** Returns every pair of different sequences, the closest pair first. */
export function pairsOf({ names, distance }: Matrix): { names: string[]; distance: number }[] {
  const nameOf = (index: number) => names[index]?.replaceAll("_", " ") ?? "";
  return distance
    .flatMap((row, a) =>
      row.slice(0, a).map((between, b) => ({ names: [b, a].map(nameOf), distance: between })),
    )
    .sort((a, b) => a.distance - b.distance);
}
