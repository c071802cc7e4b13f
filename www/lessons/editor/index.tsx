// The lesson editor. It sits beside the page from which the steps are made.

import { useState } from "preact/hooks";
import { state } from "../../state/address";
import { bring } from "../../state/arrival";
import { attempt } from "../../state/faults";
import { copyOf } from "../../state/files";
import type { Page } from "../../state/lesson";
import { viewOf } from "../../state/link";
import { draftBeforeRemoval, isWriting } from "../../state/writing";
import { FileButton, Select, TextField } from "../../ui/field";
import { builtIn, previewOf } from "../catalog";
import { readLessonFile } from "../file";
import { openPage } from "../open";
import { clearProgress } from "../progress";
import { addStep, draft, edit, moveStep, openDraft, openStep, startFrom, startFromCopy } from "./draft";
import { Publish } from "./publish";
import { StepForm } from "./step";
import "./editor.css";

function StepRow({ page, index }: { page: Page; index: number }) {
  const { pages, open } = draft.value;
  const isOpen = open === index;
  const name = `step ${index + 1}`;
  const remove = () =>
    edit({ pages: pages.toSpliced(index, 1), open: undefined }, `Step ${index + 1} was removed.`);
  return (
    <li>
      <div class="step-row">
        <button
          type="button"
          aria-expanded={isOpen}
          onClick={() => (isOpen ? edit({ open: undefined }) : attempt(() => openStep(index)))}
        >
          {index + 1}. {page.question || page.text || "A new step"}
        </button>
        <button
          type="button"
          class="quiet"
          aria-label={`Move ${name} up`}
          disabled={index === 0}
          onClick={() => moveStep(index, index - 1)}
        >
          ↑
        </button>
        <button
          type="button"
          class="quiet"
          aria-label={`Move ${name} down`}
          disabled={index === pages.length - 1}
          onClick={() => moveStep(index, index + 1)}
        >
          ↓
        </button>
        <button type="button" class="quiet" aria-label={`Remove ${name}`} onClick={remove}>
          ✕
        </button>
      </div>
      {isOpen && <StepForm {...{ page, index }} />}
    </li>
  );
}

function startFromBuiltIn(sum: string): void {
  const course = builtIn().find((candidate) => candidate.sum === sum);
  if (course) startFromCopy(course);
  else openDraft();
}

function StartOver() {
  const openFile = ([file]: File[]) =>
    bring("source", async (context) => {
      const lesson = file && (await readLessonFile(await (await copyOf(file, context)).text(), context));
      return () => lesson && startFrom(lesson);
    });
  return (
    <details open={draft.value.pages.length === 0}>
      <summary>Start another lesson</summary>
      <div class="stack">
        <small>This one stays under Lessons.</small>
        <Select label="One that is built in" value="" onChange={startFromBuiltIn}>
          <option value="">choose…</option>
          <option value="none">An empty lesson</option>
          {builtIn().map(({ sum, title }) => (
            <option key={sum} value={sum}>
              {title}
            </option>
          ))}
        </Select>
        <FileButton label="Open a .bpblesson file…" onFiles={openFile} />
      </div>
    </details>
  );
}

export function Editor() {
  const lesson = draft.value;
  const undo = draftBeforeRemoval.value;
  const [isPublishing, setPublishing] = useState(false);
  const isEmpty = lesson.pages.length === 0;
  // A preview starts with no answers, as a new student would.
  const preview = async () => {
    const course = await previewOf(lesson);
    clearProgress(course);
    openPage(course, (lesson.open ?? 0) + 1);
  };
  const close = () => {
    isWriting.value = false;
  };
  return (
    <aside class="words-beside editor" aria-label="Your lesson">
      <div class="toolbar">
        <h2>Your lesson</h2>
        <span class="spacer" />
        <button type="button" disabled={isEmpty} onClick={() => attempt(preview)}>
          Preview
        </button>
        <button type="button" disabled={isEmpty} onClick={() => setPublishing(true)}>
          Hand out
        </button>
        <button type="button" class="quiet" aria-label="Close the editor" onClick={close}>
          ✕
        </button>
      </div>
      <div class="scrolls stack">
        <TextField label="Title of the lesson" value={lesson.title} onInput={(title) => edit({ title })} />
        {isEmpty && (
          <p>
            Set the page up as your students should see it: the sequence, the algorithm, the panels, the zoom.
            Then add it as a step.
          </p>
        )}
        <ol>
          {lesson.pages.map((page, index) => (
            <StepRow key={page.id} {...{ page, index }} />
          ))}
        </ol>
        <StartOver />
      </div>
      {undo && (
        <p role="status">
          {undo.what}{" "}
          <button
            type="button"
            class="link"
            onClick={() => edit({ about: undefined, open: undefined, ...undo.before })}
          >
            Undo
          </button>
        </p>
      )}
      <button type="button" class="primary" disabled={viewOf(state.value) === "lessons"} onClick={addStep}>
        Add as a step
      </button>
      {isPublishing && <Publish lesson={lesson} onClose={() => setPublishing(false)} />}
    </aside>
  );
}
