// A pen is the subset of the canvas API that the plots use. `svg.ts` implements the same subset.

type Styles = "fillStyle" | "strokeStyle" | "lineWidth" | "lineCap" | "globalAlpha" | "font" | "textAlign";
type Shapes = "beginPath" | "lineTo" | "rect" | "ellipse" | "fillRect" | "fillText";

export interface Pen
  extends Pick<CanvasRenderingContext2D, Styles | Shapes | "save" | "restore" | "translate"> {
  stroke(): void;
  fill(): void;
  clip(): void;
  setLineDash(lengths: number[]): void;
  measureText(text: string): { width: number };
}

/** One entry of a legend: a colour of the style sheet, its meaning, and its shape if it is not an area. */
export type Key = [colour: string, meaning: string, shape?: "line" | "dashed"];

export const DASHES = [5, 4];
/** Wider lines are drawn solid, because a browser needs seconds to dash a line that is many screens wide. */
export const WIDEST_DASHED = 20_000;

export const fontOf = (size = 12, weight = 400) =>
  `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;

/** Clears a canvas and returns its pen. One unit of `width` or `height` becomes `scale` pixels. */
export function penOf(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  scale: number,
): Pen | undefined {
  const context = canvas.getContext("2d");
  if (!context) return undefined;
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  context.scale(canvas.width / width, canvas.height / height);
  context.font = fontOf();
  context.textBaseline = "middle";
  context.lineJoin = "round";
  return context;
}

/** Returns `name`, shortened with an ellipsis until it fits in the width `room`. */
export function fitted(pen: Pen, name: string, room: number, most = 80): string {
  let text = name.slice(0, most);
  while (text.length > 2 && pen.measureText(text).width > room) text = `${text.slice(0, -2)}…`;
  return text;
}
