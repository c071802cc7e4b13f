// A pen that writes SVG, so that the same code draws a plot and saves it.

import { xmlSafe } from "../ui/xml";
import { fontOf, type Pen } from "./pen";

const NAMESPACE = "http://www.w3.org/2000/svg";
const ANCHORS: Partial<Record<CanvasTextAlign, string>> = { center: "middle", right: "end" };
/** The baseline is this many ems below the middle of the letters. SVG editors ignore `dominant-baseline`. */
const BASELINE = 0.35;

const rounded = (value: number) => Math.round(100 * value) / 100;

function add(parent: Element, name: string, attributes: Record<string, string | number | undefined> = {}) {
  const element = document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined)
      element.setAttribute(key, String(typeof value === "number" ? rounded(value) : value));
  return parent.appendChild(element);
}

export class SvgPen implements Pen {
  fillStyle: Pen["fillStyle"] = "#000";
  strokeStyle: Pen["strokeStyle"] = "#000";
  lineWidth = 1;
  lineCap: CanvasLineCap = "butt";
  globalAlpha = 1;
  font = fontOf();
  textAlign: CanvasTextAlign = "left";

  #root = document.createElementNS(NAMESPACE, "svg");
  #ruler = document.createElement("canvas").getContext("2d");
  #group: Element = this.#root;
  #dashes: number[] = [];
  #path = "";
  #clips = 0;
  #saved: { styles: object; group: Element; dashes: number[] }[] = [];

  constructor(width: number, height: number) {
    const attributes = { width, height, viewBox: `0 0 ${width} ${height}`, "stroke-linejoin": "round" };
    for (const [key, value] of Object.entries(attributes)) this.#root.setAttribute(key, String(value));
  }

  toString(): string {
    return new XMLSerializer().serializeToString(this.#root);
  }

  save(): void {
    this.#saved.push({ styles: { ...this }, group: this.#group, dashes: this.#dashes });
  }

  restore(): void {
    const saved = this.#saved.pop();
    if (!saved) return;
    Object.assign(this, saved.styles);
    this.#group = saved.group;
    this.#dashes = saved.dashes;
  }

  translate(x: number, y: number): void {
    this.#group = add(this.#group, "g", { transform: `translate(${rounded(x)} ${rounded(y)})` });
  }

  clip(): void {
    const id = `clip${++this.#clips}`;
    add(add(this.#group, "clipPath", { id }), "path", { d: this.#path || "M0 0" });
    this.#group = add(this.#group, "g", { "clip-path": `url(#${id})` });
  }

  setLineDash(lengths: number[]): void {
    this.#dashes = lengths;
  }

  beginPath(): void {
    this.#path = "";
  }

  lineTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.#path += `${this.#path ? "L" : "M"}${rounded(x)} ${rounded(y)}`;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#path += `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`;
  }

  /** Draws an arc. It must be at most half a turn, and the rotation is ignored. */
  ellipse(
    x: number,
    y: number,
    wide: number,
    high: number,
    _: number,
    from: number,
    to: number,
    back = false,
  ) {
    this.lineTo(x + wide * Math.cos(from), y + high * Math.sin(from));
    const end = [x + wide * Math.cos(to), y + high * Math.sin(to)];
    this.#path += `A${[wide, high, 0, 0, back ? 0 : 1, ...end].map(rounded).join(" ")}`;
  }

  #paint(name: string, attributes: Parameters<typeof add>[2]) {
    const opacity = this.globalAlpha < 1 ? this.globalAlpha : undefined;
    return add(this.#group, name, { fill: String(this.fillStyle), opacity, ...attributes });
  }

  stroke(): void {
    if (!this.#path) return;
    this.#paint("path", {
      d: this.#path,
      fill: "none",
      stroke: String(this.strokeStyle),
      "stroke-width": this.lineWidth,
      "stroke-linecap": this.lineCap,
      "stroke-dasharray": this.#dashes.join(" ") || undefined,
    });
  }

  fill(): void {
    if (this.#path) this.#paint("path", { d: this.#path });
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    if (this.globalAlpha === 0 || !Number.isFinite(x + y + width + height)) return;
    this.#paint("rect", {
      x: Math.min(x, x + width),
      y: Math.min(y, y + height),
      width: Math.abs(width),
      height: Math.abs(height),
    });
  }

  fillText(text: string, x: number, y: number): void {
    const [, weight, size, family] = /^(\d+) ([\d.]+)px (.*)$/.exec(this.font) ?? [];
    const font = { "font-weight": weight, "font-size": size, "font-family": family };
    const place = { x, y: y + BASELINE * Number(size), "text-anchor": ANCHORS[this.textAlign] };
    this.#paint("text", { ...place, ...font }).textContent = xmlSafe(text);
  }

  measureText(text: string): { width: number } {
    if (this.#ruler) this.#ruler.font = this.font;
    return this.#ruler?.measureText(text) ?? { width: 0 };
  }
}
