// Takes in files that are too large to copy: a genome with its indexes and annotations, or an archive in
// parts.

import { batch } from "@preact/signals";
import type { Context } from "../engine/context";
import { checkFileSize } from "../engine/wasm/bitsperbase";
import { state, update } from "./address";
import { chooseSource } from "./choosing";
import { type Genome, genomeOf, isGenome, listGenome, makeOpen, regionOf } from "./genome";
import { annotationsNear, candidates } from "./genome-parts";
import { sourcesOf } from "./link";
import { openSequence } from "./open";
import { recordLengthOf, type Source } from "./source";

const INDEX_NAME = /\.(fai|gzi)$/i;
const GZIP_NAME = /\.b?gz$/i;
/**
 * A smaller file cannot be a large genome. 2bit shrinks text four times, and gzip at most a thousand times.
 */
const LEAST_BYTES = { plain: 25e6, gzip: 90e3 };
/** gzip makes DNA about this many times smaller. */
const GZIP_RATIO = 4;

/** The result of looking for large files. The files in `left` are read whole, in the usual way. */
export interface LargeFiles {
  left: File[];
  show?(): void;
  /** These annotations were cut down to the open part of the genome. */
  annotations?: Source[];
  archive?: File;
}

const mayBeLarge = ({ name, size }: File) =>
  size > (GZIP_NAME.test(name) ? LEAST_BYTES.gzip : LEAST_BYTES.plain);

function mayFit({ name, size }: File): boolean {
  try {
    checkFileSize(GZIP_NAME.test(name) ? GZIP_RATIO * size : size);
    return true;
  } catch {
    return false;
  }
}

/** Adds files of annotations to a genome. A new file replaces an old one that has the same name. */
const withAnnotations = (genome: Genome, files: File[]): Genome => ({
  ...genome,
  annotations: [
    ...genome.annotations.filter(({ name }) => !files.some((file) => file.name === name)),
    ...files,
  ],
});

/** Opens a file as a large genome. Returns `undefined` if the file should be read whole instead. */
async function takeGenome(
  file: File,
  indexes: File[],
  annotations: File[],
  context: Context,
): Promise<LargeFiles | undefined> {
  // If the link was made for the whole file, it must still get the whole file.
  const isAwaited = sourcesOf(state.value).some(({ isMissing }) => isMissing);
  const genome = await listGenome(file, indexes, context).catch((error: unknown) => {
    // The reader of whole files accepts more than plain FASTA, so a file that may fit gets a second chance
    // there.
    if (!mayFit(file)) throw error;
  });
  if (!genome?.listing.is_large || (isAwaited && genome.listing.fits)) return undefined;
  const show = () =>
    batch(() => {
      const isInLink = state.value.source.keys.sum === genome.source.keys.sum;
      makeOpen(withAnnotations(genome, annotations));
      candidates.value = undefined;
      if (isInLink) update({ source: genome.source });
      else chooseSource(genome.source, {}, { view: "records" });
    });
  return { left: [], show };
}

/** Adds annotations to the open genome, or to a part that was cut from a genome. */
async function takeAnnotations(files: File[], context: Context): Promise<LargeFiles> {
  const { source } = state.value;
  const genome = genomeOf(source);
  const show = () => genome && makeOpen(withAnnotations(genome, files));
  if (isGenome(source)) {
    if (!genome) throw new Error(`Drop ${source.name} first, or together with its annotations.`);
    return { left: [], show };
  }
  let region = genome && regionOf(genome, source);
  let name = region && genome?.listing.records[region.record]?.name;
  if (!region || name === undefined) {
    const { summary } = await openSequence(
      context.engine(),
      { source, algo: "", params: {} },
      { isQuiet: true },
    );
    const [start = 1, end = 1] = summary.region ?? [];
    region = { record: 0, start, end };
    name = summary.records[0]?.name ?? "";
  }
  const { sources, warnings } = await annotationsNear(files, name, region, context);
  const showAndWarn = () => {
    show();
    if (sources.length === 0) throw new Error(warnings.join(" "));
  };
  return { left: [], show: showAndWarn, annotations: sources };
}

export async function sortLargeFiles(dropped: File[], context: Context): Promise<LargeFiles> {
  const indexes = dropped.filter(({ name }) => INDEX_NAME.test(name));
  const files = dropped.filter((file) => !indexes.includes(file));
  if (files.length === 0)
    throw new Error(`${dropped[0]?.name} is an index. Drop it together with its genome.`);
  const { source } = state.value;
  const isGenomeOpen = isGenome(source) || Boolean(genomeOf(source) ?? recordLengthOf(source));
  if (!isGenomeOpen && !files.some(mayBeLarge)) return { left: files };

  const engine = context.engine();
  // A file that cannot be read here goes on to the usual reader, which reports what is wrong with it.
  const kinds = await Promise.all(
    files.map((file) => engine.ask((api) => api.kindOfFile(file)).catch(() => "other")),
  );
  engine.release();
  const annotations = files.filter((_, index) => kinds[index] === "annotations");
  const [main, ...others] = files.filter((file) => !annotations.includes(file));
  if (!main) return isGenomeOpen ? takeAnnotations(annotations, context) : { left: files };
  const kind = others.length === 0 && kinds[files.indexOf(main)];
  if (kind === "archive-in-parts") return { left: [], archive: main };
  return (
    (kind === "large-genome" && (await takeGenome(main, indexes, annotations, context))) || { left: files }
  );
}
