// The gain curve under the letters. It is drawn as far as the codec has come, and is then lifted.

import type { LetterStory } from "../../engine/types";
import { bits, inBits } from "../../ui/format";
import { fitting, type Layout } from "./layout";
import { between, type Moment } from "./moment";

/** The axis covers at least this range, so that a flat curve is not magnified. */
const LEAST_RANGE_BITS = 4;
const LABEL_GAP = 9;
const NAME = "bits saved";

/** The scale covers every curve of the animation, so that it does not change from step to step. */
function scaleOf(story: LetterStory, { curve }: Layout): (gain: number) => number {
  const all = [0, ...story.gains, ...story.lifts.flatMap((lift) => lift.gains)];
  const spare = Math.max(0, LEAST_RANGE_BITS - (Math.max(...all) - Math.min(...all))) / 2;
  const high = Math.max(...all) + spare;
  const low = Math.min(...all) - spare;
  return (gain) => curve.top + (curve.height * (high - gain)) / (high - low);
}

const gainsAfter = (story: LetterStory, lifted: number) => story.lifts[lifted - 1]?.gains ?? story.gains;

/** Returns the points of a curve up to a position, which may lie between two letters. */
function pointsUpTo(gains: number[], position: number): { position: number; gain: number }[] {
  const whole = Math.floor(position);
  const points = gains.slice(0, whole + 1).map((gain, index) => ({ position: index, gain }));
  const last = gains[whole] ?? 0;
  return [...points, { position, gain: between(last, gains[whole + 1] ?? last, position - whole) }];
}

/** Returns two ways to describe a gain, with the longer one first. */
function wordingsOf(gain: number): string[] {
  const size = Math.abs(gain);
  const outcome = gain < 0 && bits(size) !== "0" ? "lost" : "saved";
  return [`${inBits(size)} ${outcome}`, `${bits(size)} ${outcome}`];
}

/** Draws the line of zero saving, and the curve's name at the edge that is farther from that line. */
function ZeroLine({ layout, y, length }: { layout: Layout; y: number; length: number }) {
  const { curve, fontSize, hasRowNames, left } = layout;
  const isNameAbove = y > curve.middle;
  return (
    <g>
      <path class="zero" d={`M${left} ${y}H${layout.x(length)}`} />
      {hasRowNames && (
        <text class="note" x={left - LABEL_GAP} y={y} text-anchor="end">
          0
        </text>
      )}
      <text
        class="row-name"
        x={hasRowNames ? 0 : left + LABEL_GAP}
        y={isNameAbove ? curve.top + fontSize / 4 : curve.bottom}
      >
        {hasRowNames ? NAME : fitting([NAME], layout.x(length) - left - LABEL_GAP, fontSize)}
      </text>
    </g>
  );
}

export function Curve({ moment, layout }: { moment: Moment; layout: Layout }) {
  const { story, step, before, change } = moment;
  const { fontSize, curve } = layout;
  const length = story.letters.length;
  const y = scaleOf(story, layout);
  const reached = between(before.coded, step.coded, change);
  const headerShare = step.action === "plain" ? 0 : step.action === "header" ? change : 1;

  const raw = story.gains.map((gain) => gain * headerShare);
  const liftedBefore = gainsAfter(story, before.lifted);
  const lifted = gainsAfter(story, step.lifted).map((gain, position) =>
    between(liftedBefore[position] ?? gain, gain, change),
  );
  const isLifted = step.lifted > 0;
  const isWritten = story.ruptures_written;
  const main = isLifted && isWritten ? lifted : raw;
  const other = isWritten ? raw : lifted;
  const lineOf = (gains: number[]) => {
    const points = pointsUpTo(gains, reached).map(
      ({ position, gain }) => `L${layout.x(position)} ${y(gain)}`,
    );
    return `M${layout.x(0)} ${y(0)}${points.join("")}`;
  };

  const penX = layout.x(reached);
  const penY = y(pointsUpTo(main, reached).at(-1)?.gain ?? 0);
  const labelRoom = layout.width - penX - LABEL_GAP;
  const penWordings = [...wordingsOf(step.saved_bits), bits(step.saved_bits)];

  const otherGain = other[length] ?? 0;
  const otherName = isWritten ? "not lifted" : "what if";
  const otherWordings = wordingsOf(otherGain).map((wording) => `${otherName}: ${wording}`);
  // Lifting never lowers the end of a curve, so the label of the lifted curve is always the upper one.
  const overlap = Math.max(0, fontSize + 2 - Math.abs(y(otherGain) - penY));
  const otherY = y(otherGain) + (isWritten ? overlap : -overlap);

  return (
    <g data-testid="letters-curve" opacity={step.action === "plain" ? change : 1}>
      {story.lifts.slice(0, step.lifted).map(({ stretch: { bases } }, index) => (
        <rect
          key={index}
          class="lifted-zone"
          x={layout.x(bases.start)}
          y={curve.top}
          width={layout.x(bases.end) - layout.x(bases.start)}
          height={curve.height}
          opacity={index < before.lifted ? 1 : change}
        />
      ))}
      <ZeroLine layout={layout} y={y(0)} length={length} />
      {isLifted && <path class={isWritten ? "gain unlifted" : "gain what-if"} d={lineOf(other)} />}
      <path class="gain" d={lineOf(main)} />
      <circle class="pen" cx={penX} cy={penY} r={3.5} />
      {change === 1 && (
        <text class="pen-label haloed" x={penX + LABEL_GAP} y={penY}>
          {step.action !== "plain" && fitting(penWordings, labelRoom, fontSize)}
        </text>
      )}
      {change === 1 && isLifted && (
        <text class={isWritten ? "note" : "label as-rupture"} x={penX + LABEL_GAP} y={otherY}>
          {fitting(otherWordings, labelRoom, fontSize) ?? otherName}
        </text>
      )}
    </g>
  );
}
