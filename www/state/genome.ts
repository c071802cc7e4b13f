// A genome that is too large to hold. A worker of its own keeps the list of its records, and cuts parts out of it.

import { signal } from "@preact/signals";
import { Engine, type Stage } from "../engine/client";
import type { Context } from "../engine/job";
import type { GenomeListing, Region } from "../engine/types";
import { naming, startOf, sumOfText } from "./files";
import { fromGenome, isSameSource, type Source } from "./source";

/** So many of its first bytes, and its size, tell a genome from another in a link. */
const IDENTIFYING_BYTES = 1 << 12;

export interface Genome {
  source: Source;
  /** It is never copied, so it must stay as it is on disk. */
  file: File;
  engine: Engine;
  listing: GenomeListing;
  /** GFF3, GTF or BED for all of it. Each part takes the lines that lie near it. */
  annotations: File[];
  /** The parts that have been opened. */
  parts: { source: Source; region: Region }[];
  /** Who is told how far its worker has come. */
  watcher: { report?(stage: Stage): void };
}

/** Only the last genome stays open, because each holds a worker. */
export const openGenome = signal<Genome | undefined>(undefined);

export const isGenome = ({ keys }: Source) => keys.genome !== undefined;

export const regionOf = (genome: Genome, source: Source) =>
  genome.parts.find((part) => isSameSource(part.source, source))?.region;

/** The open genome, if `source` is that genome or a part of it. */
export function genomeOf(source: Source): Genome | undefined {
  const genome = openGenome.value;
  const isWhole = isGenome(source) && source.keys.sum === genome?.source.keys.sum;
  return genome && (isWhole || regionOf(genome, source)) ? genome : undefined;
}

/** Lists the records. The worker is given back with the job, unless the genome has become the open one by then. */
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
