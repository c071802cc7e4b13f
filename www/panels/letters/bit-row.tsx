// Draws the bits of the code, connects them to their letters, and compares their length with the plain code.

import type { BitBlock, BlockField, LetterStory } from "../../engine/types";
import { bits, decimal, inBits } from "../../ui/format";
import { bitWidthOf, type PlacedBlock, placeBlocks } from "./bit-places";
import { fitting, type Layout, textWidth } from "./layout";
import { colourOf } from "./letter-row";
import { addedBy, between, isPointer, type Moment } from "./moment";

/** Narrower digits would be unreadable, so they are left out. */
const LEAST_DIGIT_WIDTH = 4.5;

interface Props {
  moment: Moment;
  layout: Layout;
}

interface FieldProps {
  field: BlockField;
  x: number;
  width: number;
  layout: Layout;
}

/** Shows the digits of a field, or its cost if it has no digits. */
function FieldText({ field, x, width, layout }: FieldProps) {
  const y = layout.bits.middle;
  if (field.digits === undefined) {
    const fontSize = layout.fontSize - 1;
    return (
      <text class="cost" x={x + width / 2} y={y} font-size={fontSize}>
        {fitting([inBits(field.bits), decimal(field.bits, 2), decimal(field.bits, 1)], width - 2, fontSize)}
      </text>
    );
  }
  const digitWidth = width / field.digits.length;
  if (!(digitWidth >= LEAST_DIGIT_WIDTH)) return null;
  const places = [...field.digits].map((_, digit) => x + (digit + 0.5) * digitWidth);
  return (
    <text
      class="digits"
      x={places.join(" ")}
      y={y}
      font-size={Math.min(1.6 * digitWidth, 0.68 * layout.bits.height)}
    >
      {field.digits}
    </text>
  );
}

function Block({ placed, story, layout }: { placed: PlacedBlock; story: LetterStory; layout: Layout }) {
  const { block, x, width, opacity, descent } = placed;
  const { top, height, bottom, middle } = layout.bits;
  const gap = Math.min(1.5, layout.cell / 20, width / 12);
  // A stretch that a rupture replaced has a cost, but no fields, because it was never written.
  const fields = block.role === "unlifted" ? [{ label: "cost", value: "", bits: block.bits }] : block.fields;
  let right = x;
  return (
    <g
      class={`block ${colourOf(story, block)}`}
      opacity={opacity}
      transform={`translate(0 ${between(layout.letters.middle - middle, 0, descent)})`}
    >
      <rect x={x + gap} y={top} width={width - 2 * gap} height={height} rx={2} />
      {fields.map((field, index) => {
        const left = right;
        const fieldWidth = block.bits > 0 ? (width * field.bits) / block.bits : 0;
        right += fieldWidth;
        return (
          <g key={index}>
            <title>{`${field.label} ${field.value}: ${inBits(field.bits)}`}</title>
            {index > 0 && <path class="divider" d={`M${left} ${top}V${bottom}`} />}
            <FieldText {...{ field, layout }} x={left} width={fieldWidth} />
          </g>
        );
      })}
    </g>
  );
}

/** Returns the path of the band from a block's letters to its bits. The band narrows where bits are saved. */
function ribbonOf({ block: { bases }, x, width }: PlacedBlock, layout: Layout): string {
  const top = layout.letters.bottom + 1;
  const bottom = layout.bits.top - 1;
  const middle = (top + bottom) / 2;
  const gap = Math.min(1, width / 8);
  const left = layout.x(bases.start) + gap;
  const right = layout.x(bases.end) - gap;
  const down = `M${left} ${top}C${left} ${middle} ${x + gap} ${middle} ${x + gap} ${bottom}`;
  return `${down}H${x + width - gap}C${x + width - gap} ${middle} ${right} ${middle} ${right} ${top}z`;
}

function nameOf(story: LetterStory, block: BitBlock): string {
  if (block.role === "header") return story.motif ? "motif" : "header";
  if (block.role === "unlifted") return "losing stretch";
  if (isPointer(block)) return "pointer";
  if (block.kind === "word") return story.has_only_a_total ? "one block" : "words";
  if (block.kind === "uncodable") return "no codeword";
  return block.kind === "rupture" ? "rupture" : "one by one";
}

/** Each step of the codec has a label under its bits, while those bits are in the row. */
function Labels({ moment: { story, index }, layout, placed }: Props & { placed: PlacedBlock[] }) {
  const labels = story.steps.slice(0, index + 1).map((step, stepIndex) => {
    const added = addedBy(story, stepIndex);
    const blocks = placed.filter((block) => added.includes(block.index));
    const first = blocks[0];
    const last = blocks.at(-1);
    if (!first || !last || step.action === "plain") return null;
    const width = last.x + last.width - first.x;
    const name = nameOf(story, first.block);
    const size = inBits(step.added_bits);
    const wordings = [`${name}: ${size}`, `${name} ${bits(step.added_bits)}`, size, bits(step.added_bits)];
    return (
      <text
        key={stepIndex}
        class={`label centred ${colourOf(story, first.block)}`}
        x={first.x + width / 2}
        y={layout.labels.middle}
        opacity={Math.max(0, 2 * first.opacity - 1)}
      >
        {fitting(wordings, width, layout.fontSize)}
      </text>
    );
  });
  return <g>{labels}</g>;
}

/** The length of the plain code stays in view, so that a saving appears as empty space. */
function PlainLength({ moment, layout }: Props) {
  const { story, step, change } = moment;
  const { top, height, middle } = layout.bits;
  const bitWidth = bitWidthOf(moment, layout);
  const plainTotal = story.plain_bits * story.letters.length;
  const end = layout.left + plainTotal * bitWidth;
  const room = step.saved_bits * bitWidth;
  const label = `plain: ${inBits(plainTotal)}`;
  const fitsAfter = end + 5 + textWidth(label, layout.fontSize) <= layout.width;
  const saved = [`${inBits(step.saved_bits)} saved`, `${bits(step.saved_bits)} saved`];
  return (
    <g opacity={step.action === "plain" ? change : 1}>
      <path class="plain-end" d={`M${end} ${top - layout.fontSize - 2}V${top + height + 2}`} />
      <text class="note haloed" x={end + 5} y={top - layout.fontSize / 2 - 3}>
        {fitsAfter ? label : `plain ${bits(plainTotal)}`}
      </text>
      {change === 1 && (
        <text class="note centred" x={end - room / 2} y={middle}>
          {fitting(saved, room - 4, layout.fontSize)}
        </text>
      )}
    </g>
  );
}

export function BitRow({ moment, layout }: Props) {
  const { story, step } = moment;
  const placed = placeBlocks(moment, layout);
  const plainWidth = story.plain_bits * story.letters.length * bitWidthOf(moment, layout);
  const { top, height } = layout.bits;
  return (
    <g data-testid="letters-bits">
      {step.action !== "plain" && (
        <rect
          class="plain-room"
          x={layout.left + 1}
          y={top + 0.5}
          width={plainWidth - 1}
          height={height - 1}
        />
      )}
      {placed
        .filter(({ block }) => block.role !== "header")
        .map((block) => (
          <path
            key={block.index}
            class={`ribbon ${colourOf(story, block.block)}`}
            d={ribbonOf(block, layout)}
            opacity={block.opacity * block.descent}
          />
        ))}
      <PlainLength {...{ moment, layout }} />
      {placed.map((block) => (
        <Block key={block.index} placed={block} {...{ story, layout }} />
      ))}
      <Labels {...{ moment, layout, placed }} />
    </g>
  );
}
