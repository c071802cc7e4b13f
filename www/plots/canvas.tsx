import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { unit } from "../state/magnification";
import { theme } from "../state/theme";
import { type Pen, penOf } from "./pen";

interface Props
  extends Pick<
    JSX.IntrinsicElements["canvas"],
    "onClick" | `onPointer${"Move" | "Leave" | "Down" | "Up" | "Cancel"}`
  > {
  /** Sizes and drawing coordinates are multiples of `unit`, not CSS pixels. */
  width: number;
  height: number;
  label: string;
  draw(pen: Pen): void;
  /** The canvas is drawn again when one of these values changes. */
  inputs: unknown[];
}

/** A canvas that has the full resolution of the screen. */
export function Canvas({ width, height, label, draw, inputs, ...events }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scale = unit.value * devicePixelRatio;
  useLayoutEffect(() => {
    const pen = canvas.current && width > 0 && height > 0 && penOf(canvas.current, width, height, scale);
    if (pen) draw(pen);
  }, [width, height, scale, theme.value, ...inputs]);
  return (
    <canvas
      {...events}
      ref={canvas}
      role="img"
      aria-label={label}
      style={{ width: `${width * unit.value}px`, height: `${height * unit.value}px` }}
    />
  );
}
