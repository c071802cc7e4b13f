// The gain curves of several algorithms in one plot.

import type { Viewport } from "../../engine/types";
import { extent, line, valueAxis, xScale } from "../../plots/scale";
import type { CompareScene, Row } from "../../results/comparison";
import { state } from "../../state/address";
import type { Panel } from "../panel";
import { Plot } from "../plot";

const COLOURS = 7;

export const bitsOf = (row: Row) => row.result?.report.bits_per_base;

/**
 * Returns the ticked curves. If none are ticked, it returns all of them, or the best of each family if there
 * are too many.
 */
export function overlaid(rows: Row[]): Row[] {
  const ranked = rows.filter((row) => row.result).sort((a, b) => (bitsOf(a) ?? 0) - (bitsOf(b) ?? 0));
  const { curves } = state.value;
  if (curves !== undefined) return ranked.filter(({ algorithm }) => curves.split(",").includes(algorithm.id));
  const leadsFamily = (row: Row) =>
    ranked.find((other) => other.algorithm.family === row.algorithm.family) === row;
  const isTelling = (row: Row, rank: number) =>
    leadsFamily(row) && (rank === 0 || row.played !== undefined || (row.result?.report.rate ?? 0) > 0);
  return (ranked.length <= COLOURS ? ranked : ranked.filter(isTelling)).slice(0, COLOURS);
}

function pointsOf({ result }: Row, { from, to }: Viewport): [number, number][] {
  if (!result) return [];
  const points = result.gains.map((gain, index): [number, number] => [
    Math.min(index * result.step, result.report.bases),
    gain,
  ]);
  return points.slice(Math.floor(from / result.step), Math.ceil(to / result.step) + 1);
}

function Body({ scene: { axis, rows: all } }: { scene: CompareScene }) {
  const rows = overlaid(all);
  return (
    <Plot
      axis={axis}
      label={`Gain curves of ${rows.map(({ algorithm }) => algorithm.id).join(", ")}`}
      keys={rows.map(({ algorithm, result }, index) => [
        `series-${index % COLOURS}`,
        algorithm.name + (result?.has_only_a_total ? " (only its total is known)" : ""),
        index < COLOURS ? "line" : "dashed",
      ])}
      load={async (viewport) => rows.map((row) => pointsOf(row, viewport))}
      inputs={[rows.map(({ algorithm }) => algorithm.id).join()]}
      draw={(pen, curves, viewport, height) => {
        if (curves.length === 0) return;
        const x = xScale(viewport);
        const y = valueAxis(pen, extent(curves.flat().map(([, gain]) => gain)), viewport.pixels, height);
        for (const [index, points] of curves.entries()) {
          pen.setLineDash(index < COLOURS ? [] : [3 * Math.floor(index / COLOURS), 3]);
          line(
            pen,
            points.map(([position, gain]) => [x(position), y(gain)]),
            `series-${index % COLOURS}`,
            1.8,
          );
        }
      }}
      rows={async (viewport) => {
        const curves = rows.map((row) => pointsOf(row, viewport));
        return [
          ["Bases coded", ...rows.map(({ algorithm }) => algorithm.id), "Resolution in bases"],
          (curves[0] ?? []).map(([position], index) => [
            position,
            ...curves.map((points) => points[index]?.[1]),
            rows[0]?.result?.step,
          ]),
        ];
      }}
    />
  );
}

export const curves: Panel<CompareScene> = {
  id: "gain",
  name: "Bits saved so far",
  reading:
    "Each gain curve adds up one algorithm’s saving from left to right. Where two curves separate, one algorithm has found something that the other has missed.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 220 : 160, grow: 2 }),
  Body,
};
