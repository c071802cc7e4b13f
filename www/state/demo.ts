// A demo file holds a link and the files that are too long for the link. docs/links.md has the format.

import { noteOrigin, sumOfFile, type Watching } from "./files";
import { formatLink, parseLink, type State, sourcesOf } from "./link";
import { rememberFile } from "./source";

const FORMAT = "bits-per-base demo";
const VERSION = 1;
const LONGEST_HEADER = 1 << 20;

export const isDemo = (start: Uint8Array) =>
  new TextDecoder().decode(start).startsWith(`{"format":"${FORMAT}"`);

/** Returns the sources of a state that its link cannot carry. */
export const localSources = (state: State) =>
  sourcesOf(state).filter(({ keys }) => keys.sum && keys.file !== undefined && !keys.genome);

export async function writeDemo(state: State): Promise<Blob> {
  const files = await Promise.all(localSources(state).map((source) => source.load()));
  const header = {
    format: FORMAT,
    version: VERSION,
    link: formatLink(state),
    sizes: files.map(({ size }) => size),
  };
  return new Blob([`${JSON.stringify(header)}\n`, ...files]);
}

function parseHeader(line: string): { link: string; sizes: number[] } {
  let header: Record<string, unknown>;
  try {
    header = JSON.parse(line);
  } catch {
    throw new Error("This demo file is cut off or damaged in its first line.");
  }
  const { version, link, sizes } = header;
  if (version !== VERSION)
    throw new Error(`This demo file has version ${version}, which needs a later release.`);
  if (typeof link !== "string" || !Array.isArray(sizes) || !sizes.every(Number.isSafeInteger)) {
    throw new Error("This demo file is damaged in its first line.");
  }
  return { link, sizes };
}

export async function readDemo(demo: Blob, watching?: Watching): Promise<State> {
  const start = new Uint8Array(await demo.slice(0, LONGEST_HEADER).arrayBuffer());
  let offset = start.indexOf(10) + 1;
  const { link, sizes } = parseHeader(new TextDecoder().decode(start.subarray(0, offset)));
  for (const [index, source] of localSources(parseLink(link)).entries()) {
    const file = demo.slice(offset, offset + (sizes[index] ?? 0));
    offset += file.size;
    const sum = await sumOfFile(file, watching);
    if (sum !== source.keys.sum)
      throw new Error(`This demo file is cut off or altered: "${source.name}" fails its checksum.`);
    rememberFile(sum, noteOrigin(file, { isFromLink: true }));
  }
  // The link is parsed again, because its files are now available.
  return parseLink(link);
}
