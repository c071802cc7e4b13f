// What plots draw with: the part of a canvas's context that `svg.ts` also provides.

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

/** A colour of the style sheet, what it stands for, and how it is drawn if not as an area. */
export type Key = [colour: string, meaning: string, shape?: "line" | "dashed"];

export const DASHES = [5, 4];
/** Dashing a line that is screens wide would take the browser seconds. */
export const WIDEST_DASHED = 20_000;

export const fontOf = (size = 12, weight = 400) =>
  `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;

/** Gives a canvas `scale` pixels to each of `width` and `height`, and clears it. */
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

/** A name cut to fit. */
export function fitted(pen: Pen, name: string, room: number, most = 80): string {
  let text = name.slice(0, most);
  while (text.length > 2 && pen.measureText(text).width > room) text = `${text.slice(0, -2)}…`;
  return text;
}
