import { download } from "../ui/download";
import { colour } from "../ui/theme";

/** Saves the canvases, titles and legends inside `figure` as one PNG, laid out as on the page. */
export function savePicture(figure: HTMLElement, name: string): void {
  const MARGIN = 12;
  const frame = figure.getBoundingClientRect();
  const canvas = document.createElement("canvas");
  const scale = Math.max(2, devicePixelRatio);
  canvas.width = (figure.scrollWidth + 2 * MARGIN) * scale;
  canvas.height = (frame.height + 2 * MARGIN) * scale;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.fillStyle = colour("surface");
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(scale, scale);
  context.translate(MARGIN - frame.left, MARGIN - frame.top);
  context.textBaseline = "middle";
  for (const element of figure.querySelectorAll<HTMLElement>("canvas, .swatch, .pictured")) {
    const { left, top, width, height } = element.getBoundingClientRect();
    const style = getComputedStyle(element);
    if (element instanceof HTMLCanvasElement) {
      context.drawImage(element, left, top, width, height);
    } else if (element.classList.contains("swatch")) {
      context.fillStyle = style.backgroundColor;
      context.fillRect(left, top, width, height);
    } else {
      context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      context.fillStyle = style.color;
      context.fillText(element.textContent ?? "", left, top + height / 2);
    }
  }
  canvas.toBlob((picture) => picture && download(picture, `${name}.png`));
}
