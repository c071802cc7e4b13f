import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { theme } from "../ui/theme";

interface Props
  extends Pick<JSX.IntrinsicElements["canvas"], "onClick" | "onPointerMove" | "onPointerLeave"> {
  width: number;
  height: number;
  label: string;
  /** Draws in CSS pixels. */
  draw(context: CanvasRenderingContext2D): void;
  /** It is drawn again when one of these changes. */
  inputs: unknown[];
}

/** A canvas with as many pixels as the screen has. */
export function Canvas({ width, height, label, draw, inputs, ...events }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || width <= 0) return;
    context.canvas.width = Math.round(width * devicePixelRatio);
    context.canvas.height = Math.round(height * devicePixelRatio);
    context.scale(context.canvas.width / width, context.canvas.height / height);
    context.font = `12px ${getComputedStyle(context.canvas).fontFamily}`;
    context.textBaseline = "middle";
    context.lineJoin = "round";
    draw(context);
  }, [width, height, devicePixelRatio, theme.value, ...inputs]);
  return (
    <canvas
      {...events}
      ref={canvas}
      role="img"
      aria-label={label}
      style={{ width: `${width}px`, height: `${height}px` }}
    />
  );
}
