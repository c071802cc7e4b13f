// Opens a part of the open genome: a record, a region, or a gene from its annotations.

import { batch, signal } from "@preact/signals";
import type { Context } from "../engine/context";
import type { Region } from "../engine/types";
import { state } from "./address";
import { bring } from "./arrival";
import { chooseSource } from "./choosing";
import { excerpt } from "./excerpt";
import { naming, noteOrigin, stem } from "./files";
import { type Genome, isGenome } from "./genome";
import { viewOf } from "./link";
import { fromAnnotations, fromFile, type Source } from "./source";

/** A gene is shown with this many bases on each side, to include its promoter and its end. */
const GENE_FLANK = 1000;

/** If a name matches several places, they are listed here for the user to choose from. */
export const candidates = signal<{ name: string; regions: Region[] } | undefined>(undefined);

export function regionName({ listing }: Genome, { record, start, end }: Region): string {
  const { name = "", length } = listing.records[record] ?? {};
  return start === 1 && end === length ? name : `${name}:${start}-${end}`;
}

/**
 * Returns the lines of each file that lie near `region` of the record `name`. A file with none gives a
 * warning.
 */
export async function annotationsNear(files: File[], name: string, region: Region, context: Context) {
  const sources: Source[] = [];
  const warnings: string[] = [];
  for (const file of files) {
    const engine = context.engine({ quiet: false });
    const lines = await engine.ask((api) => api.annotationsNear(file, name, region)).catch(naming(file.name));
    engine.release();
    if (lines) sources.push(await fromAnnotations(new File([lines], file.name)));
    else warnings.push(`${file.name} has no feature in or near this part of ${excerpt(name)}.`);
  }
  return { sources, warnings };
}

/** Reads a part of the genome, and returns a function that shows it. */
async function readPart(
  genome: Genome,
  region: Region,
  context: Context,
  gene?: string,
): Promise<() => void> {
  const record = genome.listing.records[region.record];
  if (!record) throw new Error("There is no such record.");
  genome.watcher.report = context.report;
  const fasta = await genome.engine.ask((api) => api.genomeFasta(region)).catch(naming(genome.file.name));
  const near = await annotationsNear(genome.annotations, record.name, region, context);
  const isWhole = region.start === 1 && region.end === record.length;
  noteOrigin(fasta, { warnings: near.warnings, recordLength: isWhole ? undefined : record.length });
  const place = regionName(genome, region);
  const cut = await fromFile(
    fasta,
    `${gene ? `${gene}, ${place}` : place} of ${stem(genome.file.name)}`,
    context,
  );
  const source = isWhole ? cut : { ...cut, keys: { ...cut.keys, "record-length": String(record.length) } };
  return () =>
    batch(() => {
      const current = state.value;
      const annotations = [...near.sources, ...((isGenome(current.source) && current.annotations) || [])];
      const isListed = viewOf(current) === "records";
      genome.parts.push({ source, region });
      candidates.value = undefined;
      chooseSource(
        source,
        { annotations: annotations.length > 0 ? annotations : undefined },
        { view: isListed ? "explore" : undefined },
      );
    });
}

export function openRegion(genome: Genome, region: Region, gene?: string): void {
  bring("source", (context) => readPart(genome, region, context, gene));
}

async function findGene(genome: Genome, name: string, context: Context): Promise<Region[]> {
  const regions = new Map<string, Region>();
  const engine = context.engine({ quiet: false });
  for (const file of genome.annotations) {
    for (const found of await engine.ask((api) => api.findFeatures(file, name)).catch(naming(file.name))) {
      // A feature cannot be shown if this genome lacks its record, or if it lies beyond the end of the
      // record.
      const region = await genome.engine
        .ask((api) => api.regionOf(found.record, `${found.start}-${found.end}`))
        .catch(() => undefined);
      if (!region) continue;
      const length = genome.listing.records[region.record]?.length ?? region.end;
      const wider = {
        ...region,
        start: Math.max(1, region.start - GENE_FLANK),
        end: Math.min(length, region.end + GENE_FLANK),
      };
      regions.set(regionName(genome, wider), wider);
    }
  }
  engine.release();
  return [...regions.values()];
}

/** Opens what the user has typed: a record, a region of a record, or the name of a gene. */
export function openQuery(genome: Genome, query: string): void {
  candidates.value = undefined;
  bring("source", async (context) => {
    const place = await genome.engine.ask((api) => api.locate(query));
    if (place) return readPart(genome, place, context);
    const regions = await findGene(genome, query, context);
    const [first, second] = regions;
    if (first && !second) return readPart(genome, first, context, excerpt(query));
    if (!first) {
      const advice =
        genome.annotations.length > 0
          ? "and the annotations have no feature of that name in these records."
          : "and it is no region. To search for a gene, drop the genome’s GFF3, GTF or BED file.";
      throw new Error(`No record is named “${excerpt(query)}”, ${advice}`);
    }
    return () => {
      candidates.value = { name: excerpt(query), regions };
    };
  });
}
