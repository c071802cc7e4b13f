// Asking NCBI's E-utilities for FASTA, no faster than it allows.

import { setTimeout as sleep } from "node:timers/promises";

export const EFETCH = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/efetch.fcgi";

/** NCBI allows three requests a second without a key. */
const PAUSE_MS = 400;
const TRIES = 4;
const TIMEOUT_MS = 120_000;
const LONGEST_WAIT_MS = 60_000;

/** The service has no such record. Any other error is the service's or the network's. */
export class NoSuchRecord extends Error {}

/**
 * @param {string} service
 * @param {string} accession
 */
function addressOf(service, accession) {
  const [id = "", first, last] = accession.split(/[:-]/);
  const part = first && last ? { seq_start: first, seq_stop: last } : undefined;
  const query = { db: "nuccore", id, ...part, rettype: "fasta", retmode: "text", tool: "bitsperbase" };
  return `${service}?${new URLSearchParams(query)}`;
}

/**
 * @param {string} address
 * @returns {Promise<{ fasta: string } | { trouble: string, isFinal?: boolean, waitMs?: number }>}
 */
async function ask(address) {
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const text = await response.text();
    const { status } = response;
    if (response.ok && text.startsWith(">")) return { fasta: text };
    if (response.ok) return { trouble: `the answer is not FASTA: ${JSON.stringify(text.slice(0, 80))}` };
    return {
      trouble: `the answer has status ${status}`,
      isFinal: status === 400 || status === 404,
      waitMs: 1000 * Number(response.headers.get("retry-after")),
    };
  } catch (error) {
    const reason = error instanceof Error && error.cause ? error.cause : error;
    return { trouble: `no whole answer came (${reason})` };
  }
}

/**
 * One record. It pauses before each try, and three times as long after each that fails.
 * @param {string} accession
 * @param {{ service: string, pauseMs?: number }} options
 */
export async function fetchFasta(accession, { service, pauseMs = PAUSE_MS }) {
  let waitMs = pauseMs;
  for (let tried = 1; ; tried++) {
    await sleep(Math.min(waitMs, LONGEST_WAIT_MS));
    const answer = await ask(addressOf(service, accession));
    if ("fasta" in answer) return answer.fasta;
    if (answer.isFinal) throw new NoSuchRecord(`NCBI does not give ${accession}: ${answer.trouble}`);
    if (tried === TRIES) throw new Error(`After ${TRIES} tries for ${accession}, ${answer.trouble}`);
    waitMs = Math.max(3 * waitMs, answer.waitMs || 0);
  }
}
