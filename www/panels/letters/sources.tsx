// Draws what is above the letters: the motif, the arrow of each pointer, and a repeat that flies to its
// source.

import type { BitBlock, LetterStory, MatchedLetter, Span } from "../../engine/types";
import { clamp } from "../../ui/clamp";
import { positions } from "./captions";
import { fitting, type Layout, textWidth } from "./layout";
import { type Box, colourOf, letterBox, Tile } from "./letter-row";
import { between, blocksAt, isPointer, type Moment, pointerOf, staggered } from "./moment";

/** If the figure has no row names, the motif's name takes this much of the motif's row. */
const MOTIF_NAME_WIDTH = 36;
const ARROW_SIZE = 6;
/** The arrows and the brackets keep this distance from the letters. */
const CLEARANCE = 4;

interface Props {
  moment: Moment;
  layout: Layout;
}

function motifBox({ motif }: LetterStory, layout: Layout, index: number): Box {
  const left = layout.left + (layout.hasRowNames ? 0 : MOTIF_NAME_WIDTH);
  const height = Math.min(layout.letters.height, 0.62 * layout.sources.height);
  const width = Math.min(layout.cell, height, (layout.width - left - 2 * ARROW_SIZE) / motif.length);
  return { x: left + index * width, y: 1, width, height };
}

function Motif({ moment: { story, step, change }, layout }: Props) {
  const hasHeader = blocksAt(story, step.row).some(({ role }) => role === "header");
  if (!story.motif || !hasHeader) return null;
  const first = motifBox(story, layout, 0);
  return (
    <g opacity={step.action === "header" ? change : 1}>
      <text class="row-name" y={first.y + first.height / 2}>
        motif
      </text>
      {[...story.motif].map((letter, index) => (
        <Tile key={index} letter={letter} box={motifBox(story, layout, index)} look="as-tandem solid" />
      ))}
    </g>
  );
}

const middleOf = (layout: Layout, { start, end }: Span) => layout.x((start + end) / 2);

/** Returns the line and the head of an arrow, and the position for the pointer's fields. */
function arrowOf(story: LetterStory, layout: Layout, block: BitBlock) {
  const { source, bases } = block;
  const base = layout.letters.top - CLEARANCE;
  const half = ARROW_SIZE / 2;
  const from = middleOf(layout, bases);
  const upwardsTo = (tip: number) => ({
    line: `M${from} ${base}V${Math.min(base, tip + ARROW_SIZE)}`,
    head: `M${from} ${tip}l${half} ${ARROW_SIZE}h${-ARROW_SIZE}z`,
    right: from,
  });
  if (!source) {
    const end = motifBox(story, layout, story.motif.length);
    if (from < end.x) return upwardsTo(end.y + end.height);
    const tip = end.x + 2;
    const level = end.y + end.height / 2;
    const bend = Math.max(from, tip + 4 * ARROW_SIZE);
    return {
      line: `M${from} ${base}C${bend} ${level} ${bend} ${level} ${tip + ARROW_SIZE} ${level}`,
      head: `M${tip} ${level}l${ARROW_SIZE} ${-half}v${ARROW_SIZE}z`,
      right: bend,
    };
  }
  if (block.is_from_reference) return upwardsTo(layout.fontSize + CLEARANCE);
  // A copy that overlaps its source points to the part of the source that comes before it.
  const to = middleOf(layout, { start: source.start, end: Math.min(source.end, bases.start) });
  const top = base - clamp((from - to) / 3, 16, 1.15 * base);
  return {
    line: `M${from} ${base}C${from} ${top} ${to} ${top} ${to} ${base - ARROW_SIZE}`,
    head: `M${to} ${base}l${half} ${-ARROW_SIZE}h${-ARROW_SIZE}z`,
    right: from,
  };
}

function Pointer({ moment, layout, block, isCurrent }: Props & { block: BitBlock; isCurrent: boolean }) {
  const { story, change } = moment;
  const { bases, source, fields } = block;
  const { line, head, right } = arrowOf(story, layout, block);
  const base = layout.letters.top - CLEARANCE;
  const bracket = ({ start, end }: Span) => `M${layout.x(start) + 1} ${base}H${layout.x(end) - 1}`;
  const hasSourceInView = source !== undefined && !block.is_from_reference;
  const said = fields.map(({ label, value }) => `${label} ${value}`).join(", ");
  const fieldsLeft = right + 2 * ARROW_SIZE;
  const fieldsFit = fieldsLeft + textWidth(said, layout.fontSize) <= layout.width;
  const span = layout.x(bases.end) - layout.x(bases.start);
  return (
    <g class={`pointer ${colourOf(story, block)}`} opacity={isCurrent ? change : 1}>
      <path class="line" d={line + bracket(bases)} />
      <path class="head" d={head} />
      {isCurrent && hasSourceInView && (
        <path class="line" d={bracket({ start: source.start, end: Math.min(source.end, bases.start) })} />
      )}
      {source && block.is_from_reference && (
        <text class="centred" x={middleOf(layout, bases)} y={layout.fontSize / 2 + 1}>
          {fitting([`reference ${positions(source)}`, "reference", "ref."], span, layout.fontSize)}
        </text>
      )}
      {isCurrent && fieldsFit && (
        <text class="haloed" x={fieldsLeft} y={base - layout.fontSize}>
          {said}
        </text>
      )}
    </g>
  );
}

export function Sources({ moment, layout }: Props) {
  const { story, step, index } = moment;
  const current = pointerOf(story, index);
  return (
    <g>
      <Motif {...{ moment, layout }} />
      {blocksAt(story, step.row)
        .filter(isPointer)
        .map((block) => (
          <Pointer key={block.bases.start} {...{ moment, layout, block }} isCurrent={block === current} />
        ))}
    </g>
  );
}

export function Flight({ moment: { story, index, flight, change }, layout }: Props) {
  const block = pointerOf(story, index);
  if (!block || change === 1) return null;
  const isTandem = block.kind === "tandem";
  const landingOf = ({ index: letter, source }: MatchedLetter): Box => {
    if (source === undefined) return { ...letterBox(layout, letter), y: 0 };
    return isTandem ? motifBox(story, layout, source) : letterBox(layout, source);
  };
  return (
    <g data-testid="letters-flight" opacity={1 - change}>
      {block.matches.map((letter, rank) => {
        const share = staggered(flight, rank, block.matches.length);
        const from = letterBox(layout, letter.index);
        const to = landingOf(letter);
        // A letter rises quickly, so that it passes over its neighbours and not through them.
        const rise = Math.sin(Math.PI * share) ** 0.6 * between(from.y, to.y, share);
        const box = {
          x: between(from.x, to.x, share),
          y: between(from.y, to.y, share) - rise,
          width: between(from.width, to.width, share),
          height: between(from.height, to.height, share),
        };
        // A letter from the other strand turns into its complement on the way.
        const hasTurned = share > 0.5 && !isTandem;
        const shown = story.letters[hasTurned ? (letter.source ?? letter.index) : letter.index];
        return <Tile key={letter.index} letter={shown} box={box} look={`${colourOf(story, block)} solid`} />;
      })}
    </g>
  );
}
