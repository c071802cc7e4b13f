// The button that saves all of a user's work, and the warning that the browser is not storing it.

import { useState } from "preact/hooks";
import { attempt } from "../state/faults";
import { storeProblem } from "../state/store";
import { WORK_FILE_NAME, writeWorkFile } from "../state/work-file";
import { Copyable } from "./copyable";
import { download, isInFrame } from "./download";

export function SaveWork() {
  const [text, setText] = useState<string>();
  const save = async () => {
    const work = await writeWorkFile();
    download(work, WORK_FILE_NAME);
    if (isInFrame()) setText(work);
  };
  return (
    <>
      <button type="button" onClick={() => attempt(save)}>
        Save all my work as a file
      </button>
      {text && (
        <div>
          <small>
            If no file was saved, the course page has blocked it. Copy this text, and paste it here later.
          </small>
          <Copyable label="All my work as text" action="Copy" text={text} />
        </div>
      )}
    </>
  );
}

export function StoreWarning() {
  if (!storeProblem.value) return null;
  return (
    <div role="alert" class="alert">
      <p>
        <b>Your latest work is not stored,</b> and will be lost when you close this tab. {storeProblem.value}
      </p>
      <SaveWork />
    </div>
  );
}
