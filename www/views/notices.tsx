// What stands above a view, or in its place: a dropped archive, a file or link that cannot be opened.

import { useJob } from "../engine/job";
import { chooseSource, goTo, linkError, readAddress, state, update } from "../state/address";
import { dropError, droppedArchive } from "../state/incoming";
import { AlteredLink, parseLink } from "../state/link";
import { openReference } from "../state/open";
import { fromFile } from "../state/source";
import { download } from "../ui/download";
import { count } from "../ui/format";
import { Alert, JobStatus } from "../ui/status";

function dismiss() {
  droppedArchive.value = undefined;
  dropError.value = undefined;
}

function Restoring({ archive }: { archive: File }) {
  const name = archive.name.replace(/\.bpb$/i, "") || "restored";
  const job = useJob(
    async ({ engine }) => {
      const worker = engine();
      await openReference(worker, state.value);
      const file = new Blob([(await worker.ask((api) => api.restore(archive))) as BlobPart]);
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
    <div class="panel toolbar">
      <JobStatus job={job} />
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
  );
}

export function Notices() {
  return (
    <>
      {droppedArchive.value && <Restoring archive={droppedArchive.value} />}
      {dropError.value && (
        <Alert>
          <p>{dropError.value.message}</p>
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
