// Saves a plot as a PNG or SVG file, with its title, caption, legend and axes.

import { colour } from "../ui/colour";
import { download } from "../ui/download";
import { DASHES, fitted, fontOf, type Key, type Pen, penOf } from "./pen";
import { line } from "./scale";
import { SvgPen } from "./svg";

export interface Picture {
  title: string;
  caption: string;
  keys: Key[];
  width: number;
  height: number;
  draw(pen: Pen): void;
}

const MARGIN = 12;
const LINE = 20;
const SWATCH = 18;
const PNG_SCALE = 2;

/** Returns the position of each key of the legend. The keys wrap onto as many lines as they need. */
function flowed(keys: Key[], width: number): { key: Key; x: number; row: number }[] {
  const ruler = new SvgPen(0, 0);
  let x = 0;
  let row = 0;
  return keys.map((key) => {
    const room = SWATCH + ruler.measureText(key[1]).width + LINE;
    if (x > 0 && x + room > width + LINE) {
      x = 0;
      row++;
    }
    x += room;
    return { key, x: x - room, row };
  });
}

function drawKey(pen: Pen, [name, meaning, shape]: Key, x: number, y: number) {
  pen.setLineDash(shape === "dashed" ? DASHES : []);
  const ends: [number, number][] = [
    [x, y],
    [x + SWATCH - 4, y],
  ];
  line(pen, ends, name, shape ? 2.5 : 10);
  pen.setLineDash([]);
  pen.fillText(meaning, x + SWATCH, y);
}

function composed({ title, caption, keys, width, height, draw }: Picture) {
  const legend = flowed(keys, width);
  const top = MARGIN + LINE * (3 + (legend.at(-1)?.row ?? -1));
  const size = [width + 2 * MARGIN, top + height + MARGIN] as const;
  const drawAll = (pen: Pen) => {
    pen.fillStyle = colour("surface");
    pen.fillRect(0, 0, ...size);
    pen.fillStyle = colour("ink");
    pen.font = fontOf(14, 600);
    pen.fillText(title, MARGIN, MARGIN + LINE / 2);
    pen.font = fontOf();
    pen.fillText(fitted(pen, caption, width, Infinity), MARGIN, MARGIN + 1.5 * LINE);
    pen.fillStyle = colour("muted");
    for (const { key, x, row } of legend) drawKey(pen, key, MARGIN + x, MARGIN + (row + 2.5) * LINE);
    pen.translate(MARGIN, top);
    draw(pen);
  };
  return { size, drawAll };
}

export async function savePicture(picture: Picture, format: "png" | "svg"): Promise<void> {
  const { size, drawAll } = composed(picture);
  const name = `${picture.title}.${format}`;
  if (format === "svg") {
    const pen = new SvgPen(...size);
    drawAll(pen);
    download(String(pen), name);
    return;
  }
  const canvas = document.createElement("canvas");
  const pen = penOf(canvas, ...size, Math.max(PNG_SCALE, devicePixelRatio));
  if (pen) drawAll(pen);
  const file = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!file) throw new Error("The browser could not make a PNG this large. Save it as SVG.");
  download(file, name);
}
