// Asking before anything is fetched, and fetching it.

import { type Context, useJob } from "../engine/job";
import { state, update } from "../state/address";
import { hex, noteOrigin, START_BYTES, startOf, unzipped } from "../state/files";
import { withSources } from "../state/link";
import { openIn } from "../state/open";
import { agreed, fetched, ncbiKey, requestAddress } from "../state/remote";
import { FetchError, fetchFile } from "../state/request";
import { fromKeys, readerKeysOf, type Source } from "../state/source";
import type { Wanted } from "../state/wanted";
import { Field } from "../ui/field";
import { JobStatus } from "../ui/status";
import { Summary } from "./frame";

async function fetchAndCheck({ source, remote, slice }: Wanted, context: Context): Promise<void> {
  const file = await unzipped(await fetchFile(remote, slice, context), source.name, context);
  // Only a file that was once read has given a link its `sum`.
  const isFromLink = source.keys.sum !== undefined;
  noteOrigin(file, {
    isSlice: slice !== undefined,
    isFromLink,
    isCurrentTable: source.keys.reader !== undefined,
  });
  const readerKeys = readerKeysOf(await startOf(file, START_BYTES));
  const worker = context.engine();
  await openIn(worker, "sequence", file);
  const sum = hex(await worker.ask((api) => api.checksum()));
  // From now on the link says which bases it means.
  const summed = (own: Source) => {
    const range = `${slice?.join("-")}:`;
    const isSummed = slice ? own.keys.slice?.startsWith(range) : own.keys.sum;
    if (own.remote?.address !== remote.address || isSummed) return own;
    const { slice: _, ...keys } = own.keys;
    return fromKeys(slice ? { ...keys, slice: range + sum } : { ...keys, sum, ...readerKeys }) ?? own;
  };
  update(withSources(state.value, summed));
  fetched.value = new Map(fetched.value).set(remote.address, { file, sum, slice });
}

function Download(wanted: Wanted) {
  const job = useJob(
    (context) => fetchAndCheck(wanted, context),
    [requestAddress(wanted.remote, wanted.slice)],
  );
  const setKey = (key?: string) => {
    ncbiKey.value = key;
  };
  const remedy = (
    <>
      {job.error instanceof FetchError && job.error.failure.wantsKey && (
        <Field label="Your NCBI API key, if you have one" value={ncbiKey.value} onCommit={setKey} />
      )}
      <button type="button" onClick={job.retry}>
        Try again
      </button>
    </>
  );
  return <JobStatus job={job} remedy={remedy} />;
}

export function Fetching(wanted: Wanted) {
  const { source, remote, slice } = wanted;
  const agree = () => {
    agreed.value = remote.address;
  };
  return (
    <Summary>
      {agreed.value === remote.address ? (
        <Download {...wanted} />
      ) : (
        <div class="stack">
          <p>
            This link names a sequence on another server, <b>{source.name}</b>. Nothing has been fetched yet.
            Fetching it tells <b>{new URL(remote.address).host}</b> what is asked for, your network address,
            this page’s site (its origin), and your browser and its language (its user agent)
            {remote.accession && ncbiKey.value ? ", with your API key" : ""}. No cookie and no sequence of
            yours is sent.
          </p>
          <small>
            <code>{requestAddress(remote, slice)}</code>
          </small>
          <div class="toolbar">
            <button type="button" class="primary" onClick={agree}>
              Fetch it
            </button>
          </div>
        </div>
      )}
    </Summary>
  );
}
