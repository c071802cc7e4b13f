// The track of annotated features: genes, coding sequences, repeats and others.

import type { Annotation, Viewport } from "../engine/types";
import { drawDensity } from "../plots/density";
import type { Key, Pen } from "../plots/pen";
import { pixelRow } from "../plots/pixels";
import { drawResidues } from "../plots/residues";
import { clipToPlot, GUTTER, line, xScale } from "../plots/scale";
import type { Axis } from "../results/axis";
import { state } from "../state/address";
import { fileStem } from "../state/names";
import { colour } from "../ui/colour";
import { download } from "../ui/download";
import { STRAND_NAMES } from "../ui/kinds";
import { Item } from "../ui/menu";
import type { Panel } from "./panel";
import { Plot } from "./plot";

const LANE = 17;
/** The lanes are listed in the engine's order. */
const LANES: [name: string, colour: string][] = [
  ["gene", "series-6"],
  ["CDS", "series-0"],
  ["repeat", "series-1"],
  ["other", "series-2"],
];

/** The features in view, or their density if there are too many to draw. */
interface InView {
  features?: Annotation[];
  density?: Float32Array;
}

function draw(pen: Pen, { features = [], density }: InView, viewport: Viewport, height: number) {
  pen.textAlign = "right";
  pen.fillStyle = colour("muted");
  for (const [lane, [name]] of LANES.entries()) pen.fillText(name, GUTTER - 6, (lane + 0.5) * LANE);
  clipToPlot(pen, viewport.pixels, height);
  if (density) {
    pen.globalAlpha = 0.7;
    for (const [lane, [, name]] of LANES.entries())
      drawDensity(pen, pixelRow(density, lane, viewport), name, (lane + 1) * LANE - 1, LANE - 2);
    return;
  }
  pen.textAlign = "center";
  const x = xScale(viewport);
  const ink = colour("ink");
  const colours = LANES.map(([, name]) => colour(name));
  // An exon is in the same lane as its CDS, and its name would hide the amino acids.
  const lanesOfResidues = new Set(
    features.filter(({ residues }) => residues.length > 0).map(({ lane }) => lane),
  );
  for (const { kind, label, lane, strand, parts } of features) {
    const top = lane * LANE + 1;
    const left = x(parts[0]?.start ?? 0);
    const right = x(parts.at(-1)?.end ?? 0);
    if (parts.length > 1)
      line(
        pen,
        [
          [left, top + 7.5],
          [right, top + 7.5],
        ],
        "border",
        1,
      );
    pen.fillStyle = colours[lane] ?? ink;
    pen.globalAlpha = right - left < 4 ? 0.8 : 0.4;
    for (const { start, end } of parts)
      pen.fillRect(x(start), top, Math.max(1, x(end) - x(start) - 1), LANE - 2);
    pen.globalAlpha = 1;
    const from = Math.max(left, GUTTER);
    const to = Math.min(right, GUTTER + viewport.pixels);
    const text = strand === "-" ? `← ${label || kind}` : `${label || kind} →`;
    pen.fillStyle = ink;
    if (!lanesOfResidues.has(lane) && to - from > 20 && pen.measureText(text).width < to - from - 4)
      pen.fillText(text, (from + to) / 2, top + 8);
  }
  for (const { residues, lane } of features) drawResidues(pen, residues, x, lane * LANE + 1, LANE - 2);
}

export const hasFeatures = ({ axis }: { axis: Axis }) => axis.opened.summary.features > 0;

function Body({ scene: { axis } }: { scene: { axis: Axis } }) {
  const { engine } = axis.opened;
  const saveProteins = async () => {
    const { file, warning } = await engine.ask((api) => api.exportAnnotatedProteins());
    if (file.size === 0) throw new Error("No feature here is a CDS, so there are no proteins to save.");
    download(file, `${fileStem(state.value)} proteins.faa`);
    if (warning) throw new Error(`The proteins were saved. ${warning}`);
  };
  return (
    <Plot
      axis={axis}
      menu={
        <Item about="Every CDS, with its own phase and genetic code." action={saveProteins}>
          Save the proteins
        </Item>
      }
      label="The features annotated in the file"
      keys={LANES.map(([name, colour]): Key => [colour, name === "gene" ? "gene or RNA" : name])}
      load={(viewport) => engine.ask((api) => api.annotations("sequence", viewport))}
      draw={draw}
      rows={async (viewport) => {
        const found = await engine.ask((api) => api.featureRows(viewport));
        return [
          ["Record", "Start", "End", "Strand", "Kind", "Name", "Parts"],
          found.map(({ record, start, end, strand, kind, label, parts }) => [
            record,
            start,
            end,
            strand ? STRAND_NAMES[strand] : "both",
            kind,
            label,
            parts,
          ]),
        ];
      }}
    />
  );
}

export const features: Panel<{ axis: Axis }> = {
  id: "features",
  name: "The file’s own features",
  reading:
    "The features that the file lists. An arrow shows a feature’s strand. If there are too many to draw, the height shows how much they cover. Zoom in to see single features, and then their amino acids.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: LANES.length * LANE + (isNarrow ? 60 : 40), grow: 0 }),
  lacks: (scene) =>
    !hasFeatures(scene) &&
    "This file names no features. GenBank and EMBL files do, or drop a GFF3, GTF or BED file.",
  Body,
};
