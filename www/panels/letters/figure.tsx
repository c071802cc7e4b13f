// The figure shows the letters, their bits and the gain curve, one above the other.

import { useEffect, useRef } from "preact/hooks";
import { unit } from "../../state/magnification";
import { inBits } from "../../ui/format";
import { useRoom } from "../../ui/size";
import { BitRow } from "./bit-row";
import { Curve } from "./curve";
import { type Layout, layoutOf } from "./layout";
import { LetterRow } from "./letter-row";
import type { Moment } from "./moment";
import { Flight, Sources } from "./sources";
import "./figure.css";

function RowNames({ moment, layout }: { moment: Moment; layout: Layout }) {
  return (
    <g class="row-name">
      <text y={layout.letters.middle}>letters</text>
      {moment.index > 0 && <text y={layout.bits.middle}>bits</text>}
    </g>
  );
}

interface Props {
  moment: Moment;
  onPickLetter(index: number): void;
}

export function Figure({ moment, onPickLetter }: Props) {
  const { story, step } = moment;
  const element = useRef<HTMLElement>(null);
  const room = useRoom(element);
  const layout = layoutOf(room, story.letters.length);
  const scrolls = layout.width > room.width;

  // If the figure is wider than the panel, it scrolls to the letters of the current step.
  useEffect(() => {
    const middle = (layout.x(step.bases.start) + layout.x(step.bases.end)) / 2;
    const left = Math.min(layout.x(step.bases.start), middle - room.width / 2);
    element.current?.scrollTo({ left: left * unit.value });
  }, [step, room.width]);

  const size = step.action === "letters" ? "" : ` They take ${inBits(step.total_bits)} at this step.`;
  return (
    <section
      ref={element}
      class="letters-figure"
      aria-label="The letters and their bits"
      tabIndex={scrolls ? 0 : undefined}
    >
      {room.width > 0 && (
        <svg
          role="img"
          aria-label={`The letters ${story.letters}.${size}`}
          viewBox={`0 0 ${layout.width} ${layout.height}`}
          width={layout.width * unit.value}
          height={layout.height * unit.value}
          font-size={layout.fontSize}
        >
          {layout.hasRowNames && <RowNames {...{ moment, layout }} />}
          {moment.index > 0 && <Curve {...{ moment, layout }} />}
          {moment.index > 0 && <BitRow {...{ moment, layout }} />}
          <LetterRow {...{ moment, layout, onPickLetter }} />
          <Sources {...{ moment, layout }} />
          <Flight {...{ moment, layout }} />
        </svg>
      )}
    </section>
  );
}
