// Steps through the encoder or the decoder, and shows each field, its bits, and the rejected alternatives.

import type { Prices, WrittenField } from "../../engine/types";
import { isArithmetic, type Stepping } from "../../results/stepping";
import { update } from "../../state/address";
import { COVERED, isCovered, unlessCovered } from "../../state/covers";
import { bits, counted, inBits } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Scrolling } from "../frame";
import { Player } from "./player";

/** A step with more fields than this shows only the first ones, and says so. */
const MOST_FIELDS = 40;

function turnedDown({ bases, copy_bits, literal_bits, took_copy, is_window }: Prices): string {
  const copy = inBits(copy_bits);
  const literals = inBits(literal_bits);
  const span = counted(bases, "base");
  if (is_window) {
    return took_copy
      ? `this window without pointers, at ${literals}. With them it takes ${copy}.`
      : `this window with pointers, at ${copy}. Without them it takes ${literals}.`;
  }
  if (took_copy) return `${span} as literals, at ${literals}. The copy was priced at ${copy}.`;
  const why = copy_bits < literal_bits ? ", but another copy nearby saves more" : "";
  return `a copy of ${span}, at ${copy}. As literals they are priced at ${literals}${why}.`;
}

/** Shows one field. The encoder turns a value into bits, and the decoder turns bits into a value. */
function Field({ field, isDecoder }: { field: WrittenField; isDecoder: boolean }) {
  // An arithmetic code has no codewords. Its stream bits would look like a wrong binary number, so they are
  // not shown.
  const codeword = !isArithmetic(field) && <code>{field.written || "·"}</code>;
  return (
    <li>
      {isDecoder && codeword}
      <span>
        {isDecoder && "→ "}
        {field.label} <b>{field.value}</b>
      </span>
      {!isDecoder && codeword}
      <small>{unlessCovered("phrase", inBits(field.bits))}</small>
    </li>
  );
}

export function Steps({
  stepping: { job, step, isDecoder },
  length,
}: {
  stepping: Stepping;
  length: number;
}) {
  const goTo = (next: number) => () => update({ step: String(next + 1) }, "step");
  const total = !step || isCovered("phrase", "size") ? COVERED : inBits(step.total_bits);
  const fields = step?.fields.slice(0, MOST_FIELDS) ?? [];
  return (
    <div class="steps" data-testid="steps">
      <Player
        onBack={step && step.bases.start > 0 ? goTo(step.bases.start - 1) : undefined}
        onForward={step && step.bases.end < length ? goTo(step.bases.end) : undefined}
        onClose={() => update({ step: undefined })}
      >
        <select
          aria-label="Side"
          class="side control"
          value={isDecoder ? "decoder" : "encoder"}
          onChange={(event) => update({ side: event.currentTarget.value })}
        >
          <option value="encoder">Encoder</option>
          <option value="decoder">Decoder</option>
        </select>
        {step && isDecoder && (
          <span role="status">
            <b>{total}</b> read, and {counted(step.bases.end, "base")} out.
          </span>
        )}
        {step && !isDecoder && (
          <span role="status">
            After {counted(step.bases.end, "base")}: <b>{total}</b> in place of {bits(step.total_plain_bits)}.
          </span>
        )}
      </Player>
      <JobStatus job={job} />
      {step && (
        <Scrolling label={`What this step ${isDecoder ? "reads" : "writes"}`}>
          <div class="step-said">
            <ol class="fields" aria-label={isDecoder ? "Fields read" : "Fields written"}>
              {fields.map((field, index) => (
                <Field key={index} {...{ field, isDecoder }} />
              ))}
              {step.fields.length > fields.length && (
                <li>and {counted(step.fields.length - fields.length, "more field")}</li>
              )}
            </ol>
            {!isDecoder &&
              !isCovered("phrase") &&
              step.prices.map((prices, index) => (
                <p key={index} class="stream" data-testid="turned-down">
                  <b>Turned down:</b> {turnedDown(prices)}
                </p>
              ))}
            {/* Its marked bits would be counted for the answer, and they are only the whole ones. */}
            <p class="stream" hidden={isCovered("phrase")}>
              {isDecoder ? "The bits going in" : "The stream here"}:{" "}
              <code class="muted">
                {step.stream[0]}
                <mark>{step.stream[1]}</mark>
                {step.stream[2]}
              </code>
              {step.fields.some(isArithmetic) && (
                <span class="muted wide-only"> Only whole bits are marked. The fraction carries over.</span>
              )}
            </p>
          </div>
        </Scrolling>
      )}
    </div>
  );
}
