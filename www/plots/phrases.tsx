// Where along the sequence each kind of phrase lies.

import type { Engine } from "../engine/client";
import type { Outcome } from "../engine/types";
import { percent } from "../ui/format";
import { KIND_NAMES } from "../ui/kinds";
import { colour } from "../ui/theme";
import { GUTTER, shade } from "./scale";
import { pixelFigures, pixelRow, Track } from "./track";

export function PhrasesTrack({ engine, outcome: { kinds, report } }: { engine: Engine; outcome: Outcome }) {
  const present = kinds.map(([kind, bases], row) => ({ kind, bases, row })).filter(({ bases }) => bases > 0);
  const phrases = present.filter(({ kind }) => kind !== "literal");
  const share = ({ kind, bases }: (typeof present)[number]) =>
    `${KIND_NAMES[kind]} ${percent(bases / report.bases)}`;
  return (
    <Track
      title="Phrases"
      label={`Phrases along the sequence: ${present.map(share).join(", ")}.`}
      height={16}
      keys={present.map((entry) => [entry.kind, share(entry)])}
      load={(viewport) => engine.ask((api) => api.kinds(viewport))}
      draw={(context, shares, viewport, height) => {
        context.fillStyle = colour("literal");
        context.fillRect(GUTTER, 0, viewport.pixels, height - 4);
        // A phrase much narrower than a pixel still shows.
        for (const { kind, row } of phrases)
          shade(context, pixelRow(shares, row, viewport), kind, 0, height - 4, (part) => 0.3 + 0.7 * part);
      }}
      figures={(shares, viewport) =>
        pixelFigures(
          viewport,
          phrases.map(({ kind }) => `Share in ${KIND_NAMES[kind]}`),
          phrases.map(({ row }) => pixelRow(shares, row, viewport)),
        )
      }
    />
  );
}
