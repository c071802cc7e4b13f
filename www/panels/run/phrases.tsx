// Shows where each kind of phrase lies along the sequence.

import type { Viewport } from "../../engine/types";
import type { Key, Pen } from "../../plots/pen";
import { pixelFigures, pixelRow } from "../../plots/pixels";
import { GUTTER, shade, xScale } from "../../plots/scale";
import type { Contender, RunScene } from "../../results/scene";
import { colour } from "../../ui/colour";
import { percent } from "../../ui/format";
import { KIND_NAMES } from "../../ui/kinds";
import type { Panel } from "../panel";
import { Plot } from "../plot";

const STRIP = 20;

const kindsOf = ({ outcome }: Contender) =>
  outcome.kinds.map(([kind, bases], row) => ({ kind, bases, row })).filter(({ bases }) => bases > 0);

async function stripOf(contender: Contender, viewport: Viewport) {
  const shares = await contender.engine.ask((api) => api.kinds(viewport));
  const phrases = kindsOf(contender).filter(({ kind }) => kind !== "literal");
  return {
    contender,
    rows: phrases.map(({ kind, row }) => ({ kind, shares: pixelRow(shares, row, viewport) })),
  };
}

type Strip = Awaited<ReturnType<typeof stripOf>>;

function draw(pen: Pen, strips: Strip[], viewport: Viewport, height: number) {
  const each = height / strips.length;
  for (const [index, { contender, rows }] of strips.entries()) {
    const top = index * each;
    const right = xScale(viewport)(Math.min(viewport.to, contender.summary.bases));
    pen.fillStyle = colour("literal");
    pen.fillRect(GUTTER, top, Math.max(0, right - GUTTER), each - 4);
    // A phrase that is much narrower than a pixel must still be visible.
    for (const { kind, shares } of rows) shade(pen, shares, kind, top, each - 4, (part) => 0.3 + 0.7 * part);
    pen.fillStyle = colour(contender.colour);
    if (strips.length > 1) pen.fillRect(GUTTER - 24, top + each / 2 - 3.5, 16, 3);
  }
}

function Body({ scene: { all, axis } }: { scene: RunScene }) {
  const shareOf = (bases: number) => (all.length > 1 ? "" : ` ${percent(bases / axis.opened.summary.bases)}`);
  const named = new Map(
    all.flatMap(kindsOf).map(({ kind, bases }) => [kind, KIND_NAMES[kind] + shareOf(bases)]),
  );
  const runs = all.length > 1 ? all.map(({ colour, name }): Key => [colour, name, "line"]) : [];
  return (
    <Plot
      axis={axis}
      label={`Phrases along the sequence: ${[...named.values()].join(", ")}.`}
      keys={[...named, ...runs]}
      owner={all}
      load={(viewport) => Promise.all(all.map((contender) => stripOf(contender, viewport)))}
      draw={draw}
      figures={(strips, viewport) =>
        pixelFigures(
          viewport,
          strips.flatMap(({ contender, rows }) =>
            rows.map(
              ({ kind }) => `${all.length > 1 ? `${contender.name}: share` : "Share"} in ${KIND_NAMES[kind]}`,
            ),
          ),
          strips.flatMap(({ rows }) => rows.map(({ shares }) => shares)),
        )
      }
    />
  );
}

export const phrases: Panel<RunScene> = {
  id: "phrases",
  name: "Phrases",
  reading: "Which kind of phrase covers each place. Grey bases were spelled out one by one.",
  isOnAxis: true,
  room: ({ all }, isNarrow) => ({
    least: STRIP * all.length + (isNarrow ? 54 + 18 * all.length : 36),
    grow: 0,
  }),
  Body,
};
