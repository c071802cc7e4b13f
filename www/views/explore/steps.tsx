// Stepping through the encoder: the fields that it writes, and their very bits.

import { useJob } from "../../engine/job";
import { useLatest } from "../../engine/latest";
import type { WrittenField } from "../../engine/types";
import { update } from "../../state/address";
import { choiceOf, openBoth } from "../../state/open";
import { bits, counted, decimal, percent } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Player } from "./player";
import type { Run } from "./run";

/** The encoder is run again for each block of bases, keeping every field of that block alone. */
const BLOCK = 8192;

/** The interval before a field, cut by the probabilities; the part that is kept opens out below. */
function Interval({
  field: { label, value, kept = [0, 1], probabilities },
  isEarlier,
}: {
  field: WrittenField;
  isEarlier: boolean;
}) {
  const [low, high] = kept.map((share) => `${100 * share}%`);
  return (
    <li class={isEarlier ? "earlier" : undefined}>
      <span>
        {label} <b>{value}</b>
      </span>
      <div>
        <div class="interval">
          <span class="kept" style={{ left: low, width: `${100 * (kept[1] - kept[0])}%` }} />
          {probabilities.map(([name, probability], index) => (
            <span key={index} class="share" style={{ width: `${100 * probability}%` }}>
              {probability > 0.06 && `${name} ${percent(probability)}`}
            </span>
          ))}
        </div>
        <div class="opening" style={{ clipPath: `polygon(${low} 0, ${high} 0, 100% 100%, 0 100%)` }} />
      </div>
    </li>
  );
}

/** A step with very many fields shows its first ones. */
const MOST_FIELDS = 40;

export function Steps({ run, base }: { run: Run; base: number }) {
  const block = Math.floor(Math.min(base, run.summary.bases - 1) / BLOCK);
  const job = useJob(
    async ({ engine }) => {
      const { engine: worker } = await openBoth(engine(), run.state);
      await worker.ask((api) =>
        api.run(choiceOf(run.state), { start: block * BLOCK, end: (block + 1) * BLOCK }),
      );
      return worker;
    },
    [run, block],
  );
  const worker = job.status === "done" ? job.value : undefined;
  const step = useLatest(() => worker?.ask((api) => api.step(base)), worker ?? run, [base]);
  const goTo = (next: number) => () => update({ step: String(next + 1) }, "step");
  const isArithmetic = (field: WrittenField) => field.kept !== undefined;
  const fields = step?.fields.slice(0, MOST_FIELDS) ?? [];
  const narrowing = fields.filter(isArithmetic).slice(0, 4);
  const earlier = step?.earlier.filter(isArithmetic).slice(narrowing.length - 1) ?? [];
  const odds = fields
    .findLast(({ probabilities }) => probabilities.length > 0)
    ?.probabilities.filter(([name]) => name);

  return (
    <div class="steps" data-testid="steps">
      <Player
        onBack={step && step.bases.start > 0 ? goTo(step.bases.start - 1) : undefined}
        onForward={step && step.bases.end < run.summary.bases ? goTo(step.bases.end) : undefined}
        onClose={() => update({ step: undefined })}
      >
        {step && (
          <span role="status">
            After {counted(step.bases.end, "base")}: <b>{bits(step.total_bits)} bits</b> in place of{" "}
            {bits(step.total_plain_bits)}.
          </span>
        )}
      </Player>
      <JobStatus job={job} />
      {step && (
        <>
          <ol class="fields" aria-label="Fields written">
            {fields.map(({ label, value, written, kept, bits: cost }, index) => (
              <li key={index}>
                <span>
                  {label} <b>{value}</b>
                </span>
                <code class={kept && "muted"}>{written || "·"}</code>
                <small>
                  {bits(cost)} {bits(cost) === "1" ? "bit" : "bits"}
                </small>
              </li>
            ))}
            {step.fields.length > fields.length && (
              <li>and {counted(step.fields.length - fields.length, "more field")}</li>
            )}
          </ol>
          <p>
            The stream here:{" "}
            <code class="muted">
              {step.stream[0]}
              <mark>{step.stream[1]}</mark>
              {step.stream[2]}
            </code>
          </p>
          {narrowing.length > 0 && (
            <>
              <ol class="intervals" aria-label="The interval, narrowing">
                {[...earlier, ...narrowing].map((field, index) => (
                  <Interval key={index} field={field} isEarlier={index < earlier.length} />
                ))}
              </ol>
              <p class="muted">
                {odds &&
                  odds.length > 1 &&
                  `Expected: ${odds.map(([name, probability]) => `${name} ${percent(probability)}`).join(", ")}. `}
                Each choice keeps its share of the interval, which is now 2
                <sup>−{decimal(step.total_bits, 2)}</sup> wide. The stream is one number inside it, so its
                bits, in grey above, are no codewords and do not divide neatly among the choices.
              </p>
            </>
          )}
        </>
      )}
    </div>
  );
}
