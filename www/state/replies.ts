// Interprets a server's reply. NCBI's E-utilities report most failures in the body, with status 200 or 400.

import { excerpt } from "./excerpt";
import type { Remote } from "./remote";

export interface Failure {
  message: string;
  /** This is true if asking again may work. */
  isTemporary?: boolean;
  /** This is true if an API key, or a different one, may help. */
  wantsKey?: boolean;
}

export interface Reply {
  status: number;
  /** These are the first and the last few thousand characters of the body. */
  start: string;
  end: string;
}

const TEMPORARY_STATUSES = [408, 429, 500, 502, 503, 504];
const PROTEIN = /^([ANWXYZ]P_\d|[A-Z]{3}\d{5,7}(\.|$))/i;
const LIMITED =
  "NCBI is limiting requests from your network. Wait a moment and try again, or give an API key.";

const isWebPage = (start: string) => /^\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head)/i.test(start);

/** Checks a reply that starts like a sequence record. */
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
  // Some of NCBI's errors have a space after every letter, and some are URL-encoded.
  const words = start.replace(/%[0-9A-F]{2}|[\s+]/g, "").toLowerCase();
  // The reply contains the user's key, so its text is not shown.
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
      ? "It looks like the accession of a protein."
      : "Check its spelling and its version.";
    return { message: `NCBI has no nucleotide record with the accession ${accession}. ${hint}` };
  }
  if (words === "") {
    const message = `NCBI sent an empty reply. It may be busy, or it may have no record ${accession}.`;
    return { message, isTemporary: true };
  }
  const said = isWebPage(start) ? "a web page" : `"${excerpt(start.trim(), 120)}"`;
  return {
    message: `Instead of the record, NCBI or your network sent ${said} (HTTP ${status}).`,
    isTemporary: true,
  };
}

/** Returns the reason why a reply is not the requested file, or `undefined` if it is that file. */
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

/**
 * Explains a request that got no reply. A browser gives no reason, and hides a refusal that lacks CORS
 * headers.
 */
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
      "No answer came from NCBI. It may be limiting requests from your network, or you may be offline. Wait a moment and try again, or give an API key.",
    isTemporary: true,
    wantsKey: true,
  };
}
