// What a server's reply means. The E-utilities report most failures in the body, under 200 or 400 alike.

import { excerpt } from "./excerpt";
import type { Remote } from "./remote";

export interface Failure {
  message: string;
  /** Asking again may work. */
  isTemporary?: boolean;
  /** An API key, or another one, may help. */
  wantsKey?: boolean;
}

export interface Reply {
  status: number;
  /** The first and the last few thousand characters. */
  start: string;
  end: string;
}

const TEMPORARY_STATUSES = [408, 429, 500, 502, 503, 504];
const PROTEIN = /^([ANWXYZ]P_\d|[A-Z]{3}\d{5,7}(\.|$))/i;
const LIMITED =
  "NCBI is limiting requests from your network. Wait a moment and try again, or give an API key.";

const isWebPage = (start: string) => /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head)/i.test(start);

/** A reply that starts as a record. */
function ofRecord(accession: string, { start, end }: Reply): Failure | undefined {
  const isGenBank = start.trimStart().startsWith("LOCUS");
  if (isGenBank ? !/\n\/\/\s*$/.test(end) : /\n\s*(Error:|Resource temporarily)/.test(end))
    return { message: `NCBI's reply for ${accession} broke off. Try again.`, isTemporary: true };
  const [, contigs] = /^(?:WGS|TSA|TLS) +(\S+)/m.exec(end) ?? [];
  if (contigs) {
    return {
      message: `${accession} is the master record of a set of contigs, and has no sequence. Fetch one of its contigs, ${contigs}, or download them all from NCBI and drop the file here.`,
    };
  }
  if (isGenBank && !/^ORIGIN|^ *\d+ [a-z]+[a-z ]*$/im.test(end))
    return {
      message: `NCBI sent the annotations of ${accession}, but has no sequence under that accession.`,
    };
  return undefined;
}

function ofNcbi(accession: string, reply: Reply): Failure | undefined {
  const { status, start } = reply;
  if (status === 200 && /^\s*(LOCUS|>)/.test(start)) return ofRecord(accession, reply);
  // Some errors come with a space after every letter, and some encoded as an address is.
  const words = start.replace(/%[0-9A-F]{2}|[\s+]/g, "").toLowerCase();
  // The reply quotes the key, so it is not shown.
  if (/apikey(is)?invalid|invalidapi_?key/.test(words))
    return { message: "NCBI does not accept that API key. Correct it, or leave it empty.", wantsKey: true };
  if (status === 429 || /ratelimit|toomanyrequests/.test(words))
    return { message: LIMITED, isTemporary: true, wantsKey: true };
  if (status === 403 || /blocked|misuse|abuse|accessdenied/.test(words)) {
    return {
      message:
        "NCBI has blocked requests from your network, and asking again will not help. Write to info@ncbi.nlm.nih.gov, or get the file on another network and drop it here.",
    };
  }
  const isUnknown = /failedto(understandid|retrievesequence)|idlistisempty|invaliduid|cannotprocessid/.test(
    words,
  );
  const isBusy =
    /temporar|tryagain|timeout|timedout|unavailable|busy|servererror|badgateway|failedtoconnect|unabletoroute/.test(
      words,
    );
  if (isBusy || (TEMPORARY_STATUSES.includes(status) && !isUnknown))
    return { message: "NCBI is busy or out of service. Try again in a few minutes.", isTemporary: true };
  if (isUnknown || status === 400 || status === 404) {
    const hint = PROTEIN.test(accession)
      ? "It looks like that of a protein."
      : "Check its spelling and its version.";
    return { message: `NCBI has no nucleotide record with the accession ${accession}. ${hint}` };
  }
  if (words === "") {
    const message = `NCBI sent an empty reply. It does so when it is busy, and may if it has no record ${accession}.`;
    return { message, isTemporary: true };
  }
  const said = isWebPage(start) ? "a web page" : `"${excerpt(start.trim(), 120)}"`;
  return {
    message: `In place of the record, NCBI or your network sent ${said} (HTTP ${status}).`,
    isTemporary: true,
  };
}

/** Why a reply is not the file that was asked for, if it is not. */
export function failureOf({ address, accession }: Remote, reply: Reply): Failure | undefined {
  if (accession) return ofNcbi(accession, reply);
  const { status, start } = reply;
  if (status >= 300) {
    const why = [401, 403, 404].includes(status) ? " The file is not there, or not public." : "";
    const message = `${new URL(address).host} answered with HTTP ${status}.${why}`;
    return { message, isTemporary: TEMPORARY_STATUSES.includes(status) };
  }
  if (isWebPage(start))
    return {
      message: "That address gives a web page, not a sequence file. Use the address of its download.",
    };
  if (start.startsWith("version https://git-lfs"))
    return {
      message: "That address gives a Git LFS pointer, not the file. Download the file, and drop it here.",
    };
  return undefined;
}

/** A browser gives no reason for a failed request, and hides a refusal that has no CORS headers. */
export function silenceOf({ address, accession }: Remote, isOnline: boolean): Failure {
  if (!isOnline) return { message: "You are offline, so nothing can be fetched." };
  if (!accession) {
    const host = new URL(address).host;
    return {
      message: `${host} did not answer. You may be offline, or it may not let web pages read its files: then download the file, and drop it here.`,
    };
  }
  return {
    message:
      "No answer came from NCBI. It may be limiting requests from your network, which a browser cannot tell from being offline. Wait a moment and try again, or give an API key.",
    isTemporary: true,
    wantsKey: true,
  };
}
