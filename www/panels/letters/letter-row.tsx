// Draws the letters, each in the colour of the phrase that codes it.

import type { BitBlock, LetterStory } from "../../engine/types";
import type { Layout } from "./layout";
import { blocksAt, isPointer, type Moment } from "./moment";

/** Returns the CSS class that sets the colour of a block and its letters. */
export function colourOf(story: LetterStory, block: BitBlock): string {
  if (block.role === "header") return story.motif ? "as-tandem" : "as-header";
  return block.role === "coded" ? `as-${block.kind}` : `as-${block.role}`;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const letterBox = (layout: Layout, index: number): Box => ({
  x: layout.x(index),
  y: layout.letters.top,
  width: layout.cell,
  height: layout.letters.height,
});

interface TileProps {
  letter: string | undefined;
  box: Box;
  look: string;
  opacity?: number;
}

export function Tile({ letter, box: { x, y, width, height }, look, opacity }: TileProps) {
  const gap = Math.min(1.5, width / 20);
  return (
    <g class={`tile ${look}`} opacity={opacity}>
      <rect x={x + gap} y={y} width={width - 2 * gap} height={height} rx={width / 10} />
      <text x={x + width / 2} y={y + height / 2} font-size={Math.min(1.2 * width, 0.68 * height)}>
        {letter}
      </text>
    </g>
  );
}

/** A copied letter is drawn hollow, because it is no longer stored. A mutated letter is still stored. */
function lookOf(story: LetterStory, row: BitBlock[], index: number): string {
  const block = row.find(({ bases }) => bases.start <= index && index < bases.end);
  if (!block) return "as-plain";
  const isCopied = isPointer(block) && block.matches.some((letter) => letter.index === index);
  return `${colourOf(story, block)} ${isCopied ? "hollow" : ""}`;
}

interface Props {
  moment: Moment;
  layout: Layout;
  onPickLetter(index: number): void;
}

export function LetterRow({ moment: { story, step }, layout, onPickLetter }: Props) {
  const row = blocksAt(story, step.row);
  return (
    <g>
      {[...story.letters].map((letter, index) => (
        // biome-ignore lint/a11y/noStaticElementInteractions: The keyboard reaches the same letters in the text field.
        <g key={index} class="pickable" data-letter={index} onClick={() => onPickLetter(index)}>
          <Tile letter={letter} box={letterBox(layout, index)} look={lookOf(story, row, index)} />
        </g>
      ))}
    </g>
  );
}
