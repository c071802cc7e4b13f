// The records of a file, and the compressed size of each record alone.

import { useMemo, useState } from "preact/hooks";
import type { Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { useJob } from "../engine/job";
import { inPool, workersFor } from "../engine/pool";
import type { Choice, GenomeListing, GenomeRecord, PartSize, Region } from "../engine/types";
import { estimatedBytes, estimatedSeconds } from "../engine/wasm/bitsperbase";
import { type Genome, isGenome } from "../state/genome";
import { openRegion } from "../state/genome-parts";
import type { State } from "../state/link";
import { choiceOf, openSequence } from "../state/open";
import { recordKey } from "../state/records";
import { NO_FOCUS } from "../state/settings";
import type { Source } from "../state/source";
import { chooseView } from "../state/views";
import type { Permit } from "./comparison";

/** The list of records of a large genome, or of a file that is held in memory. */
export interface Catalog {
  source: Source;
  /** This worker extracts parts of the file. */
  engine: Engine;
  listing: GenomeListing;
  open(record: number): void;
}

export interface RecordRow extends GenomeRecord {
  index: number;
  /** The record is coded in `parts` parts, of which `partsDone` are finished. */
  parts: number;
  partsDone: number;
  /** These two figures cover only the finished parts. */
  codedBases: number;
  bits: number;
}

/** The table is redrawn at most this often, because a draft assembly may have thousands of records. */
const UPDATE_EVERY_MS = 300;

/** This caches the sizes by algorithm and part, so that they remain after the user has opened one record. */
const knownSizes = new WeakMap<Source, Map<string, Map<number, PartSize>>>();

function sizesOf(source: Source, choice: Choice): Map<number, PartSize> {
  const byChoice = knownSizes.get(source) ?? new Map<string, Map<number, PartSize>>();
  const sizes = byChoice.get(JSON.stringify(choice)) ?? new Map<number, PartSize>();
  knownSizes.set(source, byChoice.set(JSON.stringify(choice), sizes));
  return sizes;
}

function catalogOfGenome(genome: Genome): Catalog {
  const { source, engine, listing } = genome;
  const open = (record: number) =>
    openRegion(genome, { record, start: 1, end: listing.records[record]?.length ?? 0 });
  return { source, engine, listing, open };
}

async function catalogOfFile({ source }: State, context: Context): Promise<Catalog> {
  if (isGenome(source))
    throw new Error(
      `This link is about "${source.name}", which is too large to fit in a link. Drop that file here.`,
    );
  const { engine, summary } = await openSequence(context.engine({ quiet: true }), {
    source,
    algo: "",
    params: {},
  });
  const fasta = await engine.ask((api) => api.fasta(source.name));
  const listing = await engine.ask((api) => api.openGenome(fasta));
  const open = (record: number) =>
    chooseView("explore", { ...NO_FOCUS, record: recordKey(summary, record), region: undefined });
  return { source, engine, listing, open };
}

export const useCatalog = (current: State, genome: Genome | undefined) =>
  useJob(
    async (context) => (genome ? catalogOfGenome(genome) : catalogOfFile(current, context)),
    [genome ?? current.source],
  );

const lengthOf = ({ start, end }: Region) => end - start + 1;

function rowsOf({ records }: GenomeListing, parts: Region[], sizes: Map<number, PartSize>): RecordRow[] {
  const rows = records.map((record, index) => ({
    ...record,
    index,
    parts: 0,
    partsDone: 0,
    codedBases: 0,
    bits: 0,
  }));
  for (const [index, { record }] of parts.entries()) {
    const row = rows[record];
    const size = sizes.get(index);
    if (!row) continue;
    row.parts++;
    row.partsDone += size ? 1 : 0;
    row.codedBases += size?.bases ?? 0;
    row.bits += size?.model_bits ?? 0;
  }
  return rows;
}

async function codeEveryRecord(
  context: Context,
  catalog: Catalog,
  choice: Choice,
  permit: Permit,
  show: (rows: RecordRow[]) => void,
) {
  const parts = await catalog.engine.ask((api) => api.genomeParts(choice));
  const sizes = sizesOf(catalog.source, choice);
  let timer: number | undefined;
  const update = () => {
    clearTimeout(timer);
    timer = undefined;
    if (!context.signal.aborted) show(rowsOf(catalog.listing, parts, sizes));
  };
  update();
  const tasks = [...parts.entries()].filter(([index]) => !sizes.has(index));
  const longest = parts.reduce((most, part) => Math.max(most, lengthOf(part)), 1);
  const bytesPerWorker = estimatedBytes(choice, longest);
  // Each part is encoded and then decoded, which doubles the time.
  const seconds =
    tasks.reduce((sum, [, part]) => sum + 2 * lengthOf(part), 0) *
    (estimatedSeconds(choice, longest) / longest);
  await permit(seconds / workersFor(bytesPerWorker), context.signal);
  await inPool(context, {
    stage: "Coding and decoding the parts",
    tasks,
    bytesPerWorker,
    async perform(engine, [index, part]) {
      const fasta = await catalog.engine.ask((api) => api.genomeFasta(part));
      sizes.set(index, await engine.ask((api) => api.measurePart(fasta, choice)));
      timer ??= window.setTimeout(update, UPDATE_EVERY_MS);
    },
  });
  update();
}

/**
 * Returns the rows of the table. They get their sizes only if the user has asked to compress every record.
 */
export function useRecordRows(current: State, catalog: Catalog | undefined, permit: Permit) {
  const choice = choiceOf(current);
  const inputs = [catalog?.listing, current.every, JSON.stringify(choice)];
  const plain = useMemo(() => (catalog ? rowsOf(catalog.listing, [], new Map()) : []), inputs);
  const [coded, setCoded] = useState<{ of: RecordRow[]; rows: RecordRow[] }>();
  const job = useJob(async (context) => {
    if (catalog && current.every)
      await codeEveryRecord(context, catalog, choice, permit, (rows) => setCoded({ of: plain, rows }));
  }, inputs);
  return { job, rows: coded?.of === plain ? coded.rows : plain };
}
