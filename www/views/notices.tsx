// Notices that appear above a view or instead of it: a dropped archive, or a file or link that cannot be
// opened.

import { resultOf, useJob } from "../engine/job";
import { errorKindOf } from "../engine/kinds";
import { linkError, readAddress, showWelcome, state, update } from "../state/address";
import { droppedArchive } from "../state/dropped-archive";
import { fault } from "../state/faults";
import { receiveFiles, receiveReference } from "../state/intake";
import { AlteredLink } from "../state/link";
import { referenceSource } from "../state/open";
import { download } from "../ui/download";
import { FileButton } from "../ui/field";
import { counted } from "../ui/format";
import { StoreWarning } from "../ui/save-work";
import { Alert, JobStatus } from "../ui/status";

function dismiss() {
  droppedArchive.value = undefined;
  fault.value = undefined;
}

function Restoring({ name: archiveName, file: archive }: { name: string; file: Blob }) {
  const name = archiveName.replace(/\.bpb$/i, "") || "restored";
  const job = useJob(
    async ({ engine }) => {
      const reference = await referenceSource(state.value)?.load();
      const worker = engine();
      const file = await worker.ask((api) => api.restore(archive, reference));
      worker.release();
      download(file, name);
      return file;
    },
    [archive, state.value.reference, state.value["ref-record"]],
  );
  const file = resultOf(job);
  return (
    <div class="notice">
      <div class="toolbar">
        <JobStatus
          job={job}
          remedy={
            (errorKindOf(job.error) === "reference" || state.value.reference) && (
              <FileButton label="Choose the reference…" onFiles={receiveReference} />
            )
          }
        />
        {file && (
          <>
            <p role="status">
              Restored <b>{name}</b>: {counted(file.size, "byte")}, and its checksum matches.
            </p>
            <span class="spacer" />
            <button type="button" onClick={() => download(file, name)}>
              Save it again
            </button>
            <button type="button" onClick={() => receiveFiles([new File([file], name)])}>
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
      <StoreWarning />
      {droppedArchive.value && <Restoring {...droppedArchive.value} />}
      {fault.value && (
        <Alert>
          <p>{fault.value.message}</p>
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
      <button type="button" onClick={showWelcome}>
        Start afresh
      </button>
    </Alert>
  );
}
