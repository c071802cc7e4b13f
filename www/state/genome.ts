// A genome that is too large for memory. A dedicated worker keeps its list of records, and extracts parts.

import { signal } from "@preact/signals";
import { Engine, type Stage } from "../engine/client";
import type { Context } from "../engine/context";
import type { GenomeListing, Region } from "../engine/types";
import { naming, startOf, sumOfText } from "./files";
import { fromGenome, isSameSource, type Source } from "./source";

/** A link identifies a genome by its size and by this many of its first bytes. */
const IDENTIFYING_BYTES = 1 << 12;

export interface Genome {
  source: Source;
  /** The file is never copied, so it must not change on disk. */
  file: File;
  engine: Engine;
  listing: GenomeListing;
  /** These GFF3, GTF or BED files cover the whole genome. Each part takes the lines that lie near it. */
  annotations: File[];
  /** These parts have been opened so far. */
  parts: { source: Source; region: Region }[];
  /** The worker reports its progress to this watcher. */
  watcher: { report?(stage: Stage): void };
}

/** Only the last genome stays open, because each genome holds a worker. */
export const openGenome = signal<Genome | undefined>(undefined);

export const isGenome = ({ keys }: Source) => keys.genome !== undefined;

export const regionOf = (genome: Genome, source: Source) =>
  genome.parts.find((part) => isSameSource(part.source, source))?.region;

/** Returns the open genome, if `source` is that genome or a part of it. */
export function genomeOf(source: Source): Genome | undefined {
  const genome = openGenome.value;
  const isWhole = isGenome(source) && source.keys.sum === genome?.source.keys.sum;
  return genome && (isWhole || regionOf(genome, source)) ? genome : undefined;
}

/** Lists the records. The worker is released when the job ends, unless this has become the open genome. */
export async function listGenome(file: File, indexes: File[], context: Context): Promise<Genome> {
  const watcher: Genome["watcher"] = { report: context.report };
  const engine = new Engine({ onProgress: (stage) => watcher.report?.(stage) });
  context.signal.addEventListener("abort", () =>
    queueMicrotask(() => openGenome.peek()?.engine === engine || engine.release()),
  );
  const indexOf = (ending: string) => indexes.find(({ name }) => name.toLowerCase().endsWith(ending));
  const listing = await engine
    .ask((api) => api.openGenome(file, indexOf(".fai"), indexOf(".gzi")))
    .catch(naming(file.name));
  const sum = sumOfText(`${file.size} ${await startOf(file, IDENTIFYING_BYTES)}`);
  return { source: fromGenome(file.name, sum), file, engine, listing, annotations: [], parts: [], watcher };
}

export function makeOpen(genome: Genome): void {
  if (openGenome.value?.engine !== genome.engine) openGenome.value?.engine.release();
  openGenome.value = genome;
}
