import { CORES, type Engine } from "../../engine/client";
import type { Context } from "../../engine/job";
import { inPool } from "../../engine/pool";
import type { MatrixColumn } from "../../engine/types";
import type { State } from "../../state/link";
import { choiceOf, type Opened, openSequence } from "../../state/open";

export interface Study extends Opened {
  columns: MatrixColumn[];
}

/** Codes every record after every other. Each worker takes a reference at a time, and learns it once. */
export async function runStudy(
  context: Context,
  state: State,
  permit?: (seconds: number, signal: AbortSignal) => Promise<void>,
): Promise<Study> {
  const prepare = async (engine: Engine) => {
    const opened = await openSequence(engine, { ...state, record: undefined, region: undefined });
    return { opened, ...(await engine.ask((api) => api.study(choiceOf(state)))) };
  };
  const { opened, count, seconds } = await prepare(context.engine({ quiet: true }));
  await permit?.(seconds / Math.min(count, CORES), context.signal);
  const columns: MatrixColumn[] = [];
  await inPool(context, {
    stage: "Relating",
    tasks: [...Array(count).keys()],
    bases: opened.summary.bases,
    first: opened.engine,
    prepare,
    async perform(engine, index) {
      columns[index] = await engine.ask((api) => api.column(index));
    },
  });
  return { ...opened, columns };
}
