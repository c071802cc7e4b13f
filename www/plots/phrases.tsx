// Where along the sequence each kind of phrase lies.

import type { Engine } from "../engine/client";
import type { Outcome, Viewport } from "../engine/types";
import { percent } from "../ui/format";
import { KIND_NAMES } from "../ui/kinds";
import { colour } from "../ui/theme";
import { GUTTER, shade } from "./scale";
import { type Figures, Track } from "./tracks";

/** How many bases have been coded at the middle of a pixel. */
export const baseAtPixel = ({ from, to, pixels }: Viewport, pixel: number) =>
  Math.floor(from + ((pixel + 0.5) / pixels) * (to - from)) + 1;

export function PhrasesTrack({ engine, outcome: { kinds, report } }: { engine: Engine; outcome: Outcome }) {
  const present = kinds.map(([kind, bases], row) => ({ kind, bases, row })).filter(({ bases }) => bases > 0);
  const phrases = present.filter(({ kind }) => kind !== "literal");
  const share = ({ kind, bases }: (typeof present)[number]) =>
    `${KIND_NAMES[kind]} ${percent(bases / report.bases)}`;
  const rowOf = (shares: Float32Array, row: number, pixels: number) =>
    shares.subarray(row * pixels, (row + 1) * pixels);
  const figures = (shares: Float32Array, viewport: Viewport): Figures => [
    ["Base", ...phrases.map(({ kind }) => `Share in ${KIND_NAMES[kind]}`)],
    Array.from({ length: viewport.pixels }, (_, pixel) => [
      baseAtPixel(viewport, pixel),
      ...phrases.map(({ row }) => rowOf(shares, row, viewport.pixels)[pixel]),
    ]),
  ];
  return (
    <Track
      title="Phrases"
      label={`Phrases along the sequence: ${present.map(share).join(", ")}.`}
      height={18}
      keys={present.map((entry) => [entry.kind, share(entry)])}
      load={(viewport) => engine.ask((api) => api.kinds(viewport))}
      draw={(context, shares, { pixels }, height) => {
        context.fillStyle = colour("literal");
        context.fillRect(GUTTER, 0, pixels, height - 4);
        // A phrase much narrower than a pixel still shows.
        for (const { kind, row } of phrases)
          shade(context, rowOf(shares, row, pixels), kind, 0, height - 4, (part) => 0.3 + 0.7 * part);
      }}
      figures={figures}
    />
  );
}
