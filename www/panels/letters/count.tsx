// Shows the division that gives bits per base, beside the figure for the plain code.

import { bits, decimal } from "../../ui/format";
import { ratioUnitOf } from "./captions";
import { between, blocksAt, type Moment } from "./moment";

interface TermProps {
  figure: string;
  unit: string;
  name: string;
}

function Term({ figure, unit, name }: TermProps) {
  return (
    <span class={`letters-term ${name}-term`}>
      <b data-testid={`letters-${name}`}>{figure}</b> <span>{unit}</span>
    </span>
  );
}

export function Count({ moment: { story, step, before, change } }: { moment: Moment }) {
  const length = story.letters.length;
  const isUnknown = step.action === "letters";
  // The quotient has no meaning until every letter has its bits.
  const isFilling = step.action === "plain" && change < 1;
  const isWhole = !bits(before.total_bits).includes(".") && !bits(step.total_bits).includes(".");
  const moving = decimal(between(before.total_bits, step.total_bits, change), isWhole ? 0 : 2);
  const total = change < 1 ? moving : bits(step.total_bits);
  const ratio = decimal(
    change < 1 ? between(before.bits_per_base, step.bits_per_base, change) : step.bits_per_base,
    2,
  );
  // No stream contains a stretch that a rupture replaces, so a total that includes one is labelled as
  // hypothetical.
  const isWhatIf = blocksAt(story, step.row).some(({ role }) => role === "unlifted");
  return (
    <p class="letters-count">
      <Term name="total" figure={isUnknown ? "?" : total} unit={isWhatIf ? "bits if not lifted" : "bits"} />{" "}
      <span class="letters-sign">÷</span>{" "}
      <Term name="length" figure={String(length)} unit={length === 1 ? "letter" : "letters"} />{" "}
      <span class="letters-sign">=</span>{" "}
      <Term name="ratio" figure={isUnknown || isFilling ? "?" : ratio} unit={ratioUnitOf(story)} />{" "}
      <Term name="plain" figure={decimal(story.plain_bits, 2)} unit="plain code" />
    </p>
  );
}
