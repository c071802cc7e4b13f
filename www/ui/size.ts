// Measures the size of elements.

import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { unit } from "../state/magnification";

export interface Size {
  width: number;
  height: number;
}

/** Returns the inner size of an element in CSS pixels. It is 0 until the element has been measured. */
export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const measure = () => {
      const width = element.current?.clientWidth ?? 0;
      const height = element.current?.clientHeight ?? 0;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}

/** Returns the inner size of an element in multiples of `unit`. */
export function useRoom(element: RefObject<HTMLElement | null>): Size {
  const { width, height } = useSize(element);
  return { width: Math.floor(width / unit.value), height: Math.floor(height / unit.value) };
}
