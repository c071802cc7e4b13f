import type { Span } from "../engine/types";
import { state, update } from "../state/address";
import type { Opened } from "../state/open";
import { recordKey } from "../state/records";
import { NO_FOCUS } from "../state/settings";

/** Makes a span of the axis the region to analyse. The span is clipped to the record in which it starts. */
export async function chooseRegion({ engine, summary }: Opened, { start, end }: Span): Promise<void> {
  const [first, last] = await Promise.all([
    engine.ask((api) => api.place(start)),
    engine.ask((api) => api.place(end - 1)),
  ]);
  const record = summary.record_count > 1 ? recordKey(summary, first.record) : state.value.record;
  const stop = first.record === last.record ? last.position : summary.records[first.record]?.length;
  update({ record, region: stop === undefined ? undefined : `${first.position}-${stop}`, ...NO_FOCUS });
}
