// Asking before anything is fetched, fetching it, and warning if it is not what the link meant.

import { signal } from "@preact/signals";
import { useJob } from "../engine/job";
import { state, update } from "../state/address";
import { fetched, fetchFile, ncbiKey, type Remote } from "../state/remote";
import { fromKeys, hex, type Source } from "../state/source";
import { Field } from "../ui/field";
import { decimal } from "../ui/format";
import { Alert, JobStatus } from "../ui/status";

/** The address that the person has agreed to have fetched. */
export const agreed = signal<string | undefined>(undefined);

const ROLES = ["source", "reference"] as const;

/** The first sequence of the state that has yet to be fetched. */
export const unfetched = () =>
  ROLES.map((role) => state.value[role]).find(
    (source) => source?.remote && !fetched.value.has(source.remote.address),
  );

function Download({ remote }: { remote: Remote }) {
  const job = useJob(
    async ({ engine, report, signal }) => {
      const file = await fetchFile(remote, signal, (bytes, total) =>
        report({ stage: `Fetching, ${decimal(bytes / 1e6, 1)} MB`, fraction: total > 0 ? bytes / total : 0 }),
      );
      const worker = engine();
      await worker.ask((api) => api.open("sequence", file, {}));
      const sum = hex(await worker.ask((api) => api.checksum()));
      // From now on the link says which bases it means.
      const unsummed = ROLES.filter(
        (role) => state.value[role]?.remote?.address === remote.address && !state.value[role]?.keys.sum,
      );
      update(
        Object.fromEntries(unsummed.map((role) => [role, fromKeys({ ...state.value[role]?.keys, sum })])),
      );
      fetched.value = new Map(fetched.value).set(remote.address, { file, sum });
    },
    [remote.address],
  );
  const setKey = (key?: string) => {
    ncbiKey.value = key;
  };
  const remedy = (
    <>
      {remote.isNcbi && (
        <Field label="Your NCBI API key, if you have one" value={ncbiKey.value} onCommit={setKey} />
      )}
      <button type="button" onClick={job.retry}>
        Try again
      </button>
    </>
  );
  return <JobStatus job={job} remedy={remedy} />;
}

export function Fetching({ source: { name, remote } }: { source: Source }) {
  if (!remote) return null;
  const agree = () => {
    agreed.value = remote.address;
  };
  return (
    <div class="panel summary">
      {agreed.value === remote.address ? (
        <Download remote={remote} />
      ) : (
        <>
          <p>
            This link names a sequence on another server, <b>{name}</b>. Nothing has been fetched yet.
            Fetching it tells <b>{new URL(remote.address).host}</b> your network address, and nothing else.
          </p>
          <small>
            <code>{remote.address}</code>
          </small>
          <div class="toolbar">
            <button type="button" class="primary" onClick={agree}>
              Fetch it
            </button>
          </div>
        </>
      )}
    </div>
  );
}

export function ChangedWarnings() {
  return ROLES.map((role) => {
    const source = state.value[role];
    const sum = source?.remote && fetched.value.get(source.remote.address)?.sum;
    return (
      sum &&
      source.keys.sum &&
      sum !== source.keys.sum && (
        <Alert key={role}>
          <b>{source.name} has changed since this link was made.</b> Its bases have another checksum, so what
          you see may differ from what the sender saw.
        </Alert>
      )
    );
  });
}
