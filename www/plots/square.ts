// Draws the square frame of a dot plot: two axes in bases, with their titles and their records.

import { colour } from "../ui/colour";
import { decimal } from "../ui/format";
import { fitted, fontOf, type Pen } from "./pen";
import { line, linear, roundStep, type Scale } from "./scale";

export interface SquareAxis {
  title: string;
  from: number;
  to: number;
  /** This lists the records along the axis, if there are several. */
  records?: { name: string; start: number; length: number }[];
}

/** This is the space around the square for labels and titles. */
export const MARGINS = { left: 58, right: 14, top: 22, bottom: 42 };
const PIXELS_PER_TICK = 64;
/** A record narrower than this gets no boundary line, because such lines would fill the plot. */
const NARROWEST_RECORD = 5;
const UNITS: [size: number, name: string][] = [
  [1e6, "Mb"],
  [1e3, "kb"],
  [1, "bases"],
];

export const sideWithin = (width: number, height: number) =>
  Math.max(
    0,
    Math.floor(Math.min(width - MARGINS.left - MARGINS.right, height - MARGINS.top - MARGINS.bottom)),
  );

export const sizeAround = (side: number) => ({
  width: side + MARGINS.left + MARGINS.right,
  height: side + MARGINS.top + MARGINS.bottom,
});

export const scalesOf = (across: SquareAxis, up: SquareAxis, side: number): [x: Scale, y: Scale] => [
  linear(across.from, across.to, MARGINS.left, MARGINS.left + side),
  linear(up.from, up.to, MARGINS.top + side, MARGINS.top),
];

/** Returns the ticks of an axis, at round positions, and the unit of their labels. */
function ticksOf({ from, to }: SquareAxis, side: number) {
  const step = Math.max(
    1,
    roundStep(((to - from) * PIXELS_PER_TICK) / Math.max(side, 2 * PIXELS_PER_TICK) / 1.3),
  );
  const [size, unit] = UNITS.find(([least]) => step >= least / 10) ?? [1, "bases"];
  const ticks: [position: number, label: string][] = [];
  for (let position = Math.ceil(from / step) * step; position <= to; position += step)
    ticks.push([position, decimal(position / size, step < size ? 1 : 0)]);
  return { ticks, unit };
}

function title(pen: Pen, axis: SquareAxis, unit: string, room: number): string {
  const records = axis.records ? `, ${axis.records.length} records end to end` : "";
  const ending = `${records} (${unit})`;
  return fitted(pen, axis.title, room - pen.measureText(ending).width) + ending;
}

/** Draws the frame, and clips the pen to the square. */
export function drawSquare(pen: Pen, across: SquareAxis, up: SquareAxis, side: number): [x: Scale, y: Scale] {
  const [x, y] = scalesOf(across, up, side);
  const { left, top } = MARGINS;
  const right = left + side;
  const bottom = top + side;
  const upright = (at: number, from: number, to: number, name: string) =>
    line(
      pen,
      [
        [at, from],
        [at, to],
      ],
      name,
      1,
    );
  const level = (at: number, from: number, to: number, name: string) =>
    line(
      pen,
      [
        [from, at],
        [to, at],
      ],
      name,
      1,
    );
  const boundaries = ({ records = [], from, to }: SquareAxis, scale: Scale) =>
    records.filter(
      ({ start, length }) =>
        start > from && start < to && Math.abs(scale(start + length) - scale(start)) >= NARROWEST_RECORD,
    );
  for (const { start } of boundaries(across, x)) upright(x(start), top, bottom, "grid");
  for (const { start } of boundaries(up, y)) level(y(start), left, right, "grid");

  const acrossTicks = ticksOf(across, side);
  const upTicks = ticksOf(up, side);
  pen.fillStyle = colour("muted");
  pen.textAlign = "center";
  for (const [position, label] of acrossTicks.ticks) {
    upright(x(position), bottom, bottom + 4, "muted");
    pen.fillText(label, x(position), bottom + 13);
  }
  pen.textAlign = "right";
  for (const [position, label] of upTicks.ticks) {
    level(y(position), left - 4, left, "muted");
    pen.fillText(label, left - 7, y(position));
  }
  pen.fillStyle = colour("ink");
  pen.textAlign = "left";
  pen.fillText(`↑ ${title(pen, up, upTicks.unit, right - 4)}`, 4, top - 13);
  pen.textAlign = "right";
  pen.fillText(
    `${title(pen, across, acrossTicks.unit, right - 4)} →`,
    right + MARGINS.right - 2,
    bottom + 31,
  );
  line(
    pen,
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
      [left, top],
    ],
    "muted",
    1,
  );

  pen.beginPath();
  pen.rect(left, top, side, side);
  pen.clip();
  pen.font = fontOf(10);
  pen.fillStyle = colour("muted");
  pen.textAlign = "left";
  for (const { name, start, length } of up.records ?? []) {
    const middle = y(Math.max(start, up.from) / 2 + Math.min(start + length, up.to) / 2);
    if (y(start) - y(start + length) >= 14) pen.fillText(fitted(pen, name, side / 4), left + 3, middle);
  }
  for (const { name, start, length } of across.records ?? []) {
    const room = x(Math.min(start + length, across.to)) - x(Math.max(start, across.from));
    if (room >= 40)
      pen.fillText(fitted(pen, name, room - 6), x(Math.max(start, across.from)) + 3, bottom - 7);
  }
  pen.font = fontOf();
  return [x, y];
}
