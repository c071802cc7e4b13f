import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { unit } from "../ui/size";
import { theme } from "../ui/theme";
import { type Pen, penOf } from "./pen";

interface Props
  extends Pick<
    JSX.IntrinsicElements["canvas"],
    "onClick" | `onPointer${"Move" | "Leave" | "Down" | "Up" | "Cancel"}`
  > {
  /** In the page's unit, as is all that is drawn. */
  width: number;
  height: number;
  label: string;
  draw(pen: Pen): void;
  /** It is drawn again when one of these changes. */
  inputs: unknown[];
}

/** A canvas with as many pixels as the screen has. */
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
