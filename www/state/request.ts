// Fetches a file. Requests to NCBI are spaced out, the size is limited, and a temporary failure is retried.

import { errorOf } from "../engine/errors";
import { checkFileSize } from "../engine/wasm/bitsperbase";
import type { Watching } from "./files";
import { ncbiKey, type Remote, requestAddress, type Slice } from "./remote";
import { type Failure, failureOf, silenceOf } from "./replies";

/** The E-utilities allow three requests a second without a key, and a whole class shares one IP address. */
const NCBI_PAUSE_MS = 400;
const RETRY_MS = 700;
const TRIES = 4;
/** This many bytes from each end of a reply are enough to recognise it. */
const SNIFF_LENGTH = 8000;

export class FetchError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

let nextNcbiTurn = 0;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

async function ncbiTurn(): Promise<void> {
  const wait = Math.max(0, nextNcbiTurn - Date.now());
  nextNcbiTurn = Date.now() + wait + NCBI_PAUSE_MS;
  await sleep(wait);
}

async function bodyOf({ body, headers }: Response, { report }: Watching): Promise<Blob | Failure> {
  const reader = body?.getReader();
  const total = Number(headers.get("content-length"));
  const pieces: BlobPart[] = [];
  let bytes = 0;
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    pieces.push(piece.value);
    bytes += piece.value.length;
    try {
      checkFileSize(Math.max(bytes, total));
    } catch (thrown) {
      await reader?.cancel();
      return { message: errorOf(thrown).message };
    }
    report({ stage: `Fetching, ${(bytes / 1e6).toFixed(1)} MB`, fraction: total > 0 ? bytes / total : 0 });
  }
  return new Blob(pieces);
}

async function ask(remote: Remote, slice: Slice | undefined, watching: Watching): Promise<Blob | Failure> {
  if (remote.accession) await ncbiTurn();
  const key = remote.accession && ncbiKey.value ? `&api_key=${encodeURIComponent(ncbiKey.value)}` : "";
  const options = { signal: watching.signal, credentials: "omit", referrerPolicy: "no-referrer" } as const;
  const response = await fetch(requestAddress(remote, slice) + key, options).catch(() => undefined);
  if (!response) return silenceOf(remote, navigator.onLine);
  const file = await bodyOf(response, watching).catch(
    (): Failure => ({ message: "The download broke off. Try again.", isTemporary: true }),
  );
  if (!(file instanceof Blob)) return file;
  const start = await file.slice(0, SNIFF_LENGTH).text();
  const end = await file.slice(-SNIFF_LENGTH).text();
  return failureOf(remote, { status: response.status, start, end }) ?? file;
}

export async function fetchFile(remote: Remote, slice: Slice | undefined, watching: Watching): Promise<Blob> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await ask(remote, slice, watching);
    watching.signal.throwIfAborted();
    if (outcome instanceof Blob) return outcome;
    if (!outcome.isTemporary || attempt === TRIES) throw new FetchError(outcome);
    watching.report({ stage: `Asking again, ${attempt + 1} of ${TRIES}`, fraction: 0 });
    // The delay is random, so that thirty students do not all retry at once.
    await sleep(RETRY_MS * attempt * (1 + Math.random()));
  }
}
