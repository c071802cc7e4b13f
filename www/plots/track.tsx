// One plot on the shared axis, or the table that stands for it.

import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Engine } from "../engine/client";
import { useLatest } from "../engine/latest";
import type { Viewport } from "../engine/types";
import { type Figures, FiguresTable } from "../ui/table";
import { Canvas } from "./canvas";
import { type Key, Legend } from "./figure";
import { GUTTER, RIGHT_MARGIN } from "./scale";

export const SharedAxis = createContext<
  { engine: Engine; viewport: Viewport; asTables: boolean } | undefined
>(undefined);

interface Props<Data> {
  title?: string;
  /** What the plot shows, for those who cannot see it. */
  label: string;
  height: number;
  keys?: Key[];
  tools?: ComponentChildren;
  load(viewport: Viewport): Promise<Data>;
  /** What `load` and `draw` depend on besides the viewport. */
  inputs?: unknown[];
  draw(context: CanvasRenderingContext2D, data: Data, viewport: Viewport, height: number): void;
  figures?(data: Data, viewport: Viewport): Figures;
}

/** The number, counting from 1, of the base under the middle of a pixel. */
const baseAtPixel = ({ from, to, pixels }: Viewport, pixel: number) =>
  Math.floor(from + ((pixel + 0.5) / pixels) * (to - from)) + 1;

/** The table of a track that has, for each title, a value at each pixel. */
export function pixelFigures(viewport: Viewport, titles: string[], rows: Float32Array[]): Figures {
  const cells = Array.from({ length: viewport.pixels }, (_, pixel) => [
    baseAtPixel(viewport, pixel),
    ...rows.map((row) => (Number.isNaN(row[pixel]) ? undefined : row[pixel])),
  ]);
  return [["Base", ...titles], cells.filter((row, index) => row[0] !== cells[index - 1]?.[0])];
}

/** One of the rows of pixels that the engine returns end to end. */
export const pixelRow = (rows: Float32Array, row: number, { pixels }: Viewport) =>
  rows.subarray(row * pixels, (row + 1) * pixels);

export function Track<Data>({
  title,
  label,
  height,
  keys,
  tools,
  load,
  inputs = [],
  draw,
  figures,
}: Props<Data>) {
  const shared = useContext(SharedAxis);
  if (!shared) throw new Error("A track belongs inside Tracks.");
  const { engine, viewport, asTables } = shared;
  const ask = () => (viewport.pixels > 0 ? load(viewport).then((data) => ({ data, viewport })) : undefined);
  const loaded = useLatest(ask, engine, [viewport, ...inputs]);
  return (
    <div class="track">
      {title && (
        <div class="track-head">
          <h3 class="pictured">{title}</h3>
          {keys && <Legend keys={keys} />}
          {tools}
        </div>
      )}
      {asTables && figures && loaded ? (
        <FiguresTable caption={title ?? label} figures={figures(loaded.data, loaded.viewport)} />
      ) : (
        <Canvas
          width={viewport.pixels + GUTTER + RIGHT_MARGIN}
          height={height}
          label={label}
          draw={(context) => loaded && draw(context, loaded.data, loaded.viewport, height)}
          inputs={[loaded]}
        />
      )}
    </div>
  );
}
