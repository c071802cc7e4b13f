// Sequences named by address or accession: what to ask for. Nothing is asked until a person has agreed.

import { signal } from "@preact/signals";
import { excerpt } from "./excerpt";

const EFETCH = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/efetch.fcgi";
const ACCESSION = /^[A-Za-z]{1,6}_?[A-Za-z]{0,6}\d{3,12}(\.\d{1,3})?$/;

/** Accessions of NCBI that name no single sequence, what they are, and what to do. */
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
  /** What NCBI is asked for, if it is NCBI that is asked. */
  accession?: string;
}

/** The first and last position of a part of a record. */
export type Slice = [start: number, end: number];

interface Fetched {
  file: Blob;
  /** The checksum of its bases. */
  sum: string;
  /** Only this part was asked for. */
  slice?: Slice;
}

/** What has been fetched in this visit, by address. */
export const fetched = signal(new Map<string, Fetched>());

/** The address that the person has agreed to have fetched. */
export const agreed = signal<string | undefined>(undefined);

/** A person's own key lifts the limit. It goes to NCBI alone, and into no link. */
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

/** The file itself, for the address of a page that shows it. Only the former lets other pages read it. */
function rawAddress(address: URL): string {
  const [host, path] = [address.host.replace(/^www\./, ""), address.pathname];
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

/** The positions of a region, as far as they can be told here. The engine says what is wrong with others. */
export function sliceOf(region: string | undefined): Slice | undefined {
  const ends = /^(\d{1,10})(?:-|–|\.\.)(\d{1,10})$/.exec(region?.replace(/[,_ ]/g, "") ?? "");
  const [start, end] = [Number(ends?.[1]), Number(ends?.[2])];
  return start >= 1 && start <= end ? [start, end] : undefined;
}

export const requestAddress = ({ address }: Remote, slice?: Slice) =>
  slice ? `${address}&seq_start=${slice[0]}&seq_stop=${slice[1]}` : address;
