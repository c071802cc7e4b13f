// Shows how an arithmetic coder's interval narrows with each choice.

import type { EncoderStep, WrittenField } from "../../engine/types";
import { isArithmetic } from "../../results/stepping";
import { unlessCovered } from "../../state/covers";
import { decimal, percent } from "../../ui/format";

const MOST_CHOICES = 4;
/** A narrower share of the interval has no room for its name. */
const NAMED_SHARE = 0.06;
/** On a phone, a narrower share has no room for its percentage. */
const WIDE_SHARE = 0.25;

/**
 * Shows the interval before a field, divided by the probabilities. The part that is kept is enlarged below.
 */
function Choice({
  field,
  isEarlier,
  isDecoder,
}: {
  field: WrittenField;
  isEarlier: boolean;
  isDecoder: boolean;
}) {
  const { label, value, kept = [0, 1], probabilities, number } = field;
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
              {probability > NAMED_SHARE && (
                <>
                  {name}{" "}
                  <span class={probability < WIDE_SHARE ? "wide-only" : undefined}>
                    {percent(probability)}
                  </span>
                </>
              )}
            </span>
          ))}
          {isDecoder && number !== undefined && <span class="number" style={{ left: `${100 * number}%` }} />}
        </div>
        <div class="opening" style={{ clipPath: `polygon(${low} 0, ${high} 0, 100% 100%, 0 100%)` }} />
      </div>
    </li>
  );
}

export function Narrowing({ step, isDecoder }: { step: EncoderStep; isDecoder: boolean }) {
  const choices = step.fields.filter(isArithmetic);
  if (choices.length === 0) return <p class="muted">This step has whole codewords.</p>;
  const shown = choices.slice(0, MOST_CHOICES);
  const last = shown.at(-1);
  const earlier = step.earlier.filter(isArithmetic).slice(shown.length - 1);
  const odds = choices.findLast(({ probabilities }) => probabilities.length > 0)?.probabilities ?? [];
  const expected = odds.filter(([name]) => name).map(([name, chance]) => `${name} ${percent(chance)}`);
  return (
    <>
      <ol class="intervals" aria-label="The interval, narrowing">
        {[...earlier, ...shown].map((field, index) => (
          <Choice key={index} {...{ field, isDecoder }} isEarlier={index < earlier.length} />
        ))}
      </ol>
      <p class="muted" data-testid="interval">
        {choices.length > shown.length &&
          `These are the first ${shown.length} of ${choices.length} choices. `}
        {expected.length > 1 && `Expected: ${expected.join(", ")}. `}
        {isDecoder &&
          last?.number !== undefined &&
          `The upright line is the stream’s number: at ${percent(last.number)} of the interval, it falls in the share of ${last.value}. `}
        The interval is now 2<sup>−{unlessCovered("phrase", decimal(step.total_bits, 2))}</sup> wide. The
        whole stream is one number inside it, so a single choice has no separate bits.
      </p>
    </>
  );
}
