// The genes, coding sequences and repeats that came with a GenBank or EMBL file.

import type { Annotation, Viewport } from "../engine/types";
import { drawDensity } from "../plots/density";
import type { Key, Pen } from "../plots/pen";
import { pixelRow } from "../plots/pixels";
import { drawResidues } from "../plots/residues";
import { clipToPlot, GUTTER, line, xScale } from "../plots/scale";
import type { Axis } from "../results/axis";
import { state } from "../state/address";
import { fileStem } from "../state/names";
import { download } from "../ui/download";
import { Item } from "../ui/menu";
import { colour } from "../ui/theme";
import type { Panel } from "./panel";
import { Plot } from "./plot";

const LANE = 17;
/** In the order of the engine's lanes. */
const LANES: [name: string, colour: string][] = [
  ["gene", "series-6"],
  ["CDS", "series-0"],
  ["repeat", "series-1"],
  ["other", "series-2"],
];

/** The features in view or, if they are too many to draw, their density. */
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
  const [x, ink] = [xScale(viewport), colour("ink")];
  const colours = LANES.map(([, name]) => colour(name));
  // An exon lies in the lane of its CDS, and its name would hide the amino acids.
  const lanesOfResidues = new Set(
    features.filter(({ residues }) => residues.length > 0).map(({ lane }) => lane),
  );
  for (const { kind, label, lane, reverse, parts } of features) {
    const [top, left, right] = [lane * LANE + 1, x(parts[0]?.start ?? 0), x(parts.at(-1)?.end ?? 0)];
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
    const [from, to] = [Math.max(left, GUTTER), Math.min(right, GUTTER + viewport.pixels)];
    const text = reverse ? `← ${label || kind}` : `${label || kind} →`;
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
            strand,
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
    "What the file itself says lies where. An arrow gives the strand on which a feature is read. Where there are too many to draw, height is the share of the bases that they cover: zoom in to see each, and further to see the amino acids.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: LANES.length * LANE + (isNarrow ? 60 : 40), grow: 0 }),
  lacks: (scene) =>
    !hasFeatures(scene) &&
    "This file names no features. GenBank and EMBL files do, or drop a GFF3, GTF or BED file.",
  Body,
};
