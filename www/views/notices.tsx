// What stands above a view, or in its place: a dropped archive, a file or link that cannot be opened.

import { useJob } from "../engine/job";
import { chooseSource, goTo, linkError, readAddress, state, update } from "../state/address";
import { droppedArchive, incomingError, receiveReference } from "../state/incoming";
import { AlteredLink, parseLink } from "../state/link";
import { openReference } from "../state/open";
import { fromFile } from "../state/source";
import { download } from "../ui/download";
import { FileButton } from "../ui/field";
import { count } from "../ui/format";
import { Alert, JobStatus } from "../ui/status";

function dismiss() {
  droppedArchive.value = undefined;
  incomingError.value = undefined;
}

function Restoring({ archive }: { archive: File }) {
  const name = archive.name.replace(/\.bpb$/i, "") || "restored";
  const job = useJob(
    async ({ engine }) => {
      const worker = engine();
      await openReference(worker, state.value);
      const file = await worker.ask((api) => api.restore(archive));
      worker.release();
      download(file, name);
      return file;
    },
    [archive, state.value.reference, state.value["ref-record"]],
  );
  const file = job.status === "done" ? job.value : undefined;
  const explore = async (restored: Blob) => {
    chooseSource(await fromFile(restored, name));
    dismiss();
  };
  return (
    <div class="panel">
      <div class="toolbar">
        <JobStatus
          job={job}
          remedy={
            job.error?.message.includes("reference") && (
              <FileButton label="Choose the reference…" onFiles={receiveReference} />
            )
          }
        />
        {file && (
          <>
            <p role="status">
              Restored <b>{name}</b>: {count(file.size)} bytes, and its checksum matches.
            </p>
            <span class="spacer" />
            <button type="button" onClick={() => download(file, name)}>
              Save it again
            </button>
            <button type="button" onClick={() => explore(file)}>
              Explore it
            </button>
          </>
        )}
        <button type="button" onClick={dismiss}>
          Dismiss
        </button>
      </div>
    </div>
  );
}

export function Notices() {
  return (
    <>
      {droppedArchive.value && <Restoring archive={droppedArchive.value} />}
      {incomingError.value && (
        <Alert>
          <p>{incomingError.value.message}</p>
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </Alert>
      )}
    </>
  );
}

export function BrokenLink({ error }: { error: Error }) {
  const openAnyway = () => {
    readAddress({ trusting: true });
    if (!linkError.value) update({});
  };
  return (
    <Alert>
      <p>
        <b>This link was not opened.</b> {error.message}
      </p>
      {error instanceof AlteredLink && (
        <button type="button" onClick={openAnyway}>
          Open it anyway
        </button>
      )}
      <button type="button" onClick={() => goTo(parseLink(""))}>
        Start afresh
      </button>
    </Alert>
  );
}
