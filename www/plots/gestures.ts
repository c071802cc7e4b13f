// Zooming, panning and pointing along the shared axis, by mouse, touch and keyboard.

import { useRef, useState } from "preact/hooks";
import type { Span, Viewport } from "../engine/types";
import { state } from "../state/address";
import { unit } from "../state/magnification";
import { clamp } from "../ui/clamp";
import { GUTTER } from "./scale";

/** Zooming stops at this many bases. */
const FEWEST_BASES = 12;
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

interface Handlers {
  onZoom(from: number, to: number): void;
  onHover?(base: number | undefined): void;
  onPick?(base: number): void;
  /** If this is given, the user can mark a span by dragging with Shift, or by dragging along the axis. */
  onMark?(span: Span): void;
  /** This is the distance from the top of the plot to its axis. */
  axisTop: number;
}

export function useGestures(
  viewport: Viewport,
  length: number,
  { onZoom, onHover, onPick, onMark, axisTop }: Handlers,
) {
  const pointers = useRef(new Map<number, number>());
  const press = useRef({ x: 0, moved: false, marking: false });
  const [marked, setMarked] = useState<Span>();
  // Several events can arrive between two renders, and each must start from the result of the one before.
  const view = useRef(viewport);
  view.current = viewport;

  const xOf = (event: MouseEvent) =>
    (event.clientX - (event.currentTarget as HTMLElement).getBoundingClientRect().left) / unit.value - GUTTER;
  const span = () => view.current.to - view.current.from;
  const positionAt = (x: number) =>
    view.current.from + (clamp(x, 0, viewport.pixels) / viewport.pixels) * span();
  const baseAt = (x: number) => Math.min(length - 1, Math.floor(positionAt(x)));

  function show(from: number, width: number) {
    const start = clamp(from, 0, length - width);
    view.current = { ...view.current, from: start, to: start + width };
    onZoom(start, start + width);
  }
  const pan = (pixels: number) => show(view.current.from + (pixels / viewport.pixels) * span(), span());
  function zoom(factor: number, x = viewport.pixels / 2) {
    const anchor = positionAt(x);
    const width = clamp(span() * factor, Math.min(FEWEST_BASES, length), length);
    show(anchor - ((anchor - view.current.from) * width) / span(), width);
  }
  const reset = () => show(0, length);

  function onPointerMove(event: PointerEvent) {
    const x = xOf(event);
    const before = pointers.current.get(event.pointerId);
    if (before === undefined) return onHover?.(x >= 0 ? baseAt(x) : undefined);
    if (!press.current.moved && Math.abs(x - press.current.x) < CLICK_PIXELS) return;
    press.current.moved = true;
    pointers.current.set(event.pointerId, x);
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    if (other !== undefined)
      zoom(clamp(Math.abs(before - other) / (Math.abs(x - other) || 1), 0.5, 2), other);
    else if (press.current.marking) setMarked(markedTo(x));
    else pan(before - x);
  }
  function markedTo(x: number): Span {
    const ends = [baseAt(press.current.x), baseAt(x)];
    return { start: Math.min(...ends), end: Math.max(...ends) + 1 };
  }
  function onPointerCancel(event: PointerEvent) {
    setMarked(undefined);
    return pointers.current.delete(event.pointerId);
  }

  const events = {
    onPointerMove,
    onPointerCancel,
    onPointerLeave: () => onHover?.(undefined),
    onDblClick: reset,
    onPointerDown(event: PointerEvent) {
      const target = event.target as HTMLElement;
      if (event.button !== 0 || !(target instanceof HTMLCanvasElement)) return;
      target.setPointerCapture(event.pointerId);
      pointers.current.set(event.pointerId, xOf(event));
      const marking = Boolean(onMark && (event.shiftKey || event.offsetY / unit.value >= axisTop));
      press.current = { x: xOf(event), moved: pointers.current.size > 1, marking };
    },
    onPointerUp(event: PointerEvent) {
      if (!onPointerCancel(event)) return;
      if (!press.current.moved) onPick?.(baseAt(xOf(event)));
      else if (press.current.marking) onMark?.(markedTo(xOf(event)));
    },
    onWheel(event: WheelEvent) {
      // The wheel scrolls the page as usual if the plot is fully zoomed out, or is embedded and has no focus.
      const isGuest = state.value.mode === "embed" && event.currentTarget !== document.activeElement;
      if (!event.ctrlKey && (isGuest || (event.deltaY > 0 && span() >= length))) return;
      event.preventDefault();
      const lines = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) pan(event.deltaX * lines);
      else zoom(Math.exp(clamp(event.deltaY * lines * (event.ctrlKey ? 0.01 : 0.003), -1, 1)), xOf(event));
    },
    onKeyDown(event: KeyboardEvent) {
      const actions: Record<string, () => void> = {
        ArrowLeft: () => pan(-viewport.pixels / 5),
        ArrowRight: () => pan(viewport.pixels / 5),
        "+": () => zoom(0.5),
        "=": () => zoom(0.5),
        "-": () => zoom(2),
        Home: reset,
        Enter: () => onPick?.(baseAt(viewport.pixels / 2)),
      };
      const action = actions[event.key];
      if (!action || event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey)
        return;
      event.preventDefault();
      action();
    },
  };
  return { events, marked, zoom, reset };
}
