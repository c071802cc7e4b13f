// Asks the user before a sequence is fetched, and then fetches it.

import type { Context } from "../engine/context";
import { useJob } from "../engine/job";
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
  // A link has a `sum` only if its sender was able to read the file.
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
  // The checksum is added to the link, so that a later change of the file can be detected.
  const summed = (candidate: Source) => {
    const range = `${slice?.join("-")}:`;
    const isSummed = slice ? candidate.keys.slice?.startsWith(range) : candidate.keys.sum;
    if (candidate.remote?.address !== remote.address || isSummed) return candidate;
    const { slice: _, ...keys } = candidate.keys;
    return fromKeys(slice ? { ...keys, slice: range + sum } : { ...keys, sum, ...readerKeys }) ?? candidate;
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
