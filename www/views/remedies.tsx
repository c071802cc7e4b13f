// Buttons that fix, in one click, the cause of a failed run.

import { Crash } from "../engine/errors";
import type { Job } from "../engine/job";
import { errorKindOf } from "../engine/kinds";
import { algorithmOf } from "../engine/module";
import { useContents } from "../results/contents";
import { state, update } from "../state/address";
import { chooseReference, letPageChoose } from "../state/choosing";
import { areControlsOpen } from "../state/controls";
import { viewOf } from "../state/link";
import { isCustomModel } from "../state/models";
import { NO_FOCUS } from "../state/settings";
import { count } from "../ui/format";

const MODEST_BASES = 1_000_000;

function UseStart() {
  const { source, record } = state.value;
  const summary = useContents(source)?.summary;
  if (!summary) return null;
  const chosen = summary.records.find(({ name }) => name === record) ?? summary.records[0];
  const end = Math.min(MODEST_BASES, chosen?.length ?? 0);
  const first = summary.record_count > 1 ? "#1" : undefined;
  return (
    <button
      type="button"
      onClick={() => update({ record: record ?? first, region: `1-${end}`, ...NO_FOCUS })}
    >
      Use positions 1 to {count(end)}
    </button>
  );
}

export function Remedies({ job }: { job: Job<unknown> }) {
  const { source, record, region, reference, algo } = state.value;
  const hasReference = reference !== undefined || state.value["ref-record"] !== undefined;
  const isTooLarge = errorKindOf(job.error) === "too-large";
  const isProtein = useContents(source)?.summary.alphabet === "protein";
  const isRefusedProtein = isProtein && !algorithmOf(algo)?.takes_protein;
  const mayChoose = viewOf(state.value) === "explore" && !isCustomModel(state.value);
  const edit = () => {
    areControlsOpen.value = "sequence";
  };
  return (
    <>
      {isTooLarge && <UseStart />}
      {isRefusedProtein && mayChoose && (
        <button type="button" onClick={letPageChoose}>
          Let the page choose the algorithm
        </button>
      )}
      {job.error instanceof Crash && (
        <button type="button" onClick={job.retry}>
          Run again
        </button>
      )}
      {source.text !== undefined && !areControlsOpen.value && (
        <button type="button" onClick={edit}>
          Edit the text
        </button>
      )}
      {hasReference && (isProtein || !algorithmOf(algo)?.takes_reference) && (
        <button type="button" onClick={() => chooseReference(undefined)}>
          Remove the reference
        </button>
      )}
      {(record ?? region) !== undefined && !isTooLarge && (
        <button type="button" onClick={() => update({ record: undefined, region: undefined, ...NO_FOCUS })}>
          Use the whole file
        </button>
      )}
    </>
  );
}
