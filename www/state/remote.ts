// Turns an address or an accession into a request. Nothing is fetched until the user has agreed.

import { signal } from "@preact/signals";
import { excerpt } from "./excerpt";

const EFETCH = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/efetch.fcgi";
const ACCESSION = /^[A-Za-z]{1,6}_?[A-Za-z]{0,6}\d{3,12}(\.\d{1,3})?$/;

/** These NCBI accessions do not name a single sequence. Each has a message that says what to do instead. */
const OTHER_ACCESSIONS: [RegExp, string][] = [
  [
    /^GC[AF]_\d/i,
    "an assembly, which is a set of records. Give the accession of one of its chromosomes, such as NC_000913.3, or download it from NCBI Datasets and drop the zip file here",
  ],
  [/^[SED]R[RXPS]\d{6}/i, "sequencing reads. Download them as FASTQ, and drop the file here"],
  [/^(PRJ[DEN][A-Z]|SAM[DEN][A-Z]?)\d/i, "a project or a sample. Give the accession of one of its sequences"],
];

export interface Remote {
  address: string;
  /** This is set if the sequence is fetched from NCBI. */
  accession?: string;
}

/** The first and last position of a part of a record. */
export type Slice = [start: number, end: number];

interface Fetched {
  file: Blob;
  /** This is the checksum of the bases. */
  sum: string;
  /** This is set if only a part of the record was fetched. */
  slice?: Slice;
}

/** This holds the files that have been fetched in this visit, by address. */
export const fetched = signal(new Map<string, Fetched>());

/** The user has agreed to fetch from this address. */
export const agreed = signal<string | undefined>(undefined);

/** A user's API key raises NCBI's rate limit. It is sent only to NCBI, and is never put in a link. */
export const ncbiKey = signal<string | undefined>(undefined);

function parsed(url: string): URL | undefined {
  try {
    return new URL(url);
  } catch {
    return undefined;
  }
}

function ofAccession(accession: string): Remote {
  const other = OTHER_ACCESSIONS.find(([pattern]) => pattern.test(accession));
  if (other) throw new Error(`${excerpt(accession)} names ${other[1]}.`);
  if (!ACCESSION.test(accession)) {
    throw new Error(
      `"${excerpt(accession)}" is not an accession, such as NC_001416.1, nor an https address.`,
    );
  }
  const query = new URLSearchParams({
    db: "nuccore",
    id: accession,
    rettype: "gbwithparts",
    retmode: "text",
    tool: "bitsperbase",
  });
  return { address: `${EFETCH}?${query}`, accession };
}

/** Converts the address of a preview page to the address of the file itself, which other pages may read. */
function rawAddress(address: URL): string {
  const host = address.host.replace(/^www\./, "");
  const path = address.pathname;
  const [, repository, file] = /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)/.exec(path) ?? [];
  if (host === "github.com" && file) return `https://raw.githubusercontent.com${repository}${file}`;
  if (host === "gist.github.com" && /^\/[^/]+\/\w+$/.test(path))
    return `https://gist.githubusercontent.com${path}/raw`;
  if (host === "dropbox.com" && /^\/(s|scl\/fi)\//.test(path)) {
    address.host = "dl.dropboxusercontent.com";
    address.searchParams.delete("dl");
  }
  return address.href;
}

export function remoteOf({ url, ncbi }: { url?: string; ncbi?: string }): Remote {
  if (ncbi !== undefined) return ofAccession(ncbi);
  const address = parsed(url ?? "");
  const isLocal =
    address?.protocol === "http:" && ["127.0.0.1", "localhost", location.hostname].includes(address.hostname);
  if (!address || (address.protocol !== "https:" && !isLocal) || address.username) {
    throw new Error(`"${excerpt(url ?? "", 60)}" is not an https address.`);
  }
  const [, shown] = /^\/(?:nuccore|nucleotide|datasets\/genome)\/([^/]+)\/?$/.exec(address.pathname) ?? [];
  if (shown && address.host === "www.ncbi.nlm.nih.gov") return ofAccession(shown);
  return { address: rawAddress(address) };
}

/** Parses a region in its simple forms. The engine reports the errors in any other form. */
export function sliceOf(region: string | undefined): Slice | undefined {
  const ends = /^(\d{1,10})(?:-|–|\.\.)(\d{1,10})$/.exec(region?.replace(/[,_ ]/g, "") ?? "");
  const start = Number(ends?.[1]);
  const end = Number(ends?.[2]);
  return start >= 1 && start <= end ? [start, end] : undefined;
}

export const requestAddress = ({ address }: Remote, slice?: Slice) =>
  slice ? `${address}&seq_start=${slice[0]}&seq_stop=${slice[1]}` : address;
