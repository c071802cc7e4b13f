// What can be done, in one click, about a run that was refused.

import { algorithmOf } from "../engine/module";
import { contents } from "../sidebar/contents";
import { state, update } from "../state/address";
import { NO_FOCUS } from "../state/settings";
import { count } from "../ui/format";

const MODEST_BASES = 1_000_000;

export function Remedies({ error }: { error?: Error }) {
  const { record, region, reference, algo } = state.value;
  const summary = contents.value?.summary;
  const chosen = summary?.records.find(({ name }) => name === record) ?? summary?.records[0];
  const hasReference = reference !== undefined || state.value["ref-record"] !== undefined;
  const end = Math.min(MODEST_BASES, chosen?.length ?? 0);
  return (
    <>
      {error?.name === "TooLarge" && summary && (
        <button
          type="button"
          onClick={() =>
            update({
              record: record ?? (summary.record_count > 1 ? "#1" : undefined),
              region: `1-${end}`,
              ...NO_FOCUS,
            })
          }
        >
          Use positions 1 to {count(end)}
        </button>
      )}
      {hasReference && !algorithmOf(algo)?.takes_reference && (
        <button type="button" onClick={() => update({ reference: undefined, "ref-record": undefined })}>
          Remove the reference
        </button>
      )}
      {(record ?? region) !== undefined && error?.name !== "TooLarge" && (
        <button type="button" onClick={() => update({ record: undefined, region: undefined, ...NO_FOCUS })}>
          Use the whole file
        </button>
      )}
    </>
  );
}
