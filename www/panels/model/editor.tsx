// The panel in which a model is written.

import { useLayoutEffect, useRef } from "preact/hooks";
import { draftOver, drafts, forgetShelvedDrafts, keepDraft, runCode, shelveDraft } from "../../model/drafts";
import { lineOf } from "../../model/limits";
import { STARTERS } from "../../model/starters";
import { printedLines, typedCode } from "../../state/model-editor";
import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { Item, Menu } from "../../ui/menu";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";
import { attach, markFault, show } from "./codemirror";
import "./model.css";

export interface ModelScene {
  /** This is the code in the link, which produced the current result. */
  code: string;
  error?: Error;
  /** This advice is about a common mistake that the run or its error suggests. */
  advice?: string;
  /** Runs the code in the editor. */
  run(): void;
}

const WHEN = { dateStyle: "medium", timeStyle: "medium" } as const;

function deleteOldDrafts() {
  const shelved = drafts().filter(({ isShelved }) => isShelved);
  const texts = shelved.map(({ text, at }) => `// Draft of ${new Date(at).toISOString()}\n${text}\n`);
  download(texts.join("\n"), "drafts.js");
  forgetShelvedDrafts();
}

function Drafts({ open }: { open(text: string): void }) {
  const kept = drafts();
  return (
    <>
      <p>{kept.length > 0 ? "Your drafts:" : "What you type is kept here."}</p>
      {kept.map(({ text, at }) => (
        <Item
          key={at}
          about={`${counted(text.length, "character")}: ${text.slice(0, 32)}…`}
          action={() => open(text)}
        >
          {new Date(at).toLocaleString(undefined, WHEN)}
        </Item>
      ))}
      {kept.some(({ isShelved }) => isShelved) && (
        <Item about="They are saved as a file first." action={deleteOldDrafts}>
          Delete the drafts that were run or put away
        </Item>
      )}
    </>
  );
}

function Body({ scene }: { scene: ModelScene }) {
  const { code, error } = scene;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(scene);
  latest.current = scene;
  const display = (text: string) => {
    show(text);
    typedCode.value = text;
  };
  useLayoutEffect(() => {
    const onType = (text: string) => {
      typedCode.value = text;
      keepDraft(latest.current.code, text);
    };
    const detach = parent.current && attach(parent.current, { onType, onRun: () => latest.current.run() });
    return () => {
      detach?.();
      typedCode.value = undefined;
    };
  }, []);
  // The draft also changes when the user types in another tab.
  const draft = draftOver(code);
  useLayoutEffect(() => {
    if (draft !== typedCode.peek()) display(draft);
  }, [code, draft]);
  useLayoutEffect(() => markFault(lineOf(error)), [error]);

  const open = (text: string) => {
    display(text);
    runCode(text, code);
  };
  const revert = () => {
    shelveDraft(code);
    display(code);
  };
  const isEdited = typedCode.value !== undefined && typedCode.value !== code;
  const lines = printedLines.value.code === code ? printedLines.value.lines : [];
  return (
    <Frame
      title={isEdited ? "Your model, edited" : undefined}
      tools={
        <>
          <Menu label="Starters" face="Starters" class="drops">
            {STARTERS.map((starter, index) => (
              <Item key={starter.id} about={starter.about} action={() => open(starter.code)}>
                {index + 1}. {starter.name}
              </Item>
            ))}
          </Menu>
          <button
            type="button"
            class={`runs ${isEdited ? "primary" : ""}`}
            title="Ctrl+Enter"
            onClick={scene.run}
          >
            Run
          </button>
        </>
      }
      menu={
        <>
          <Item action={() => download(typedCode.value ?? code, "model.js")}>Save the code</Item>
          {isEdited && (
            <Item about="Your edits stay among the drafts." action={revert}>
              Back to the link’s code
            </Item>
          )}
          <Drafts open={open} />
        </>
      }
      below={
        <>
          {scene.advice && (
            <p role="status" class="note" data-testid="advice">
              {scene.advice}
            </p>
          )}
          {lines.length > 0 && (
            <div class="printed">
              <Scrolling label="What the model printed">
                <pre data-testid="printed">{lines.join("\n")}</pre>
              </Scrolling>
            </div>
          )}
        </>
      }
    >
      <div ref={parent} class="fills editor" />
    </Frame>
  );
}

export const editor: Panel<ModelScene> = {
  id: "model",
  name: "Your model",
  reading:
    "predict(past) gives weights for A, C, G and T, and learn(base, past) is then told the answer. console.log prints. Ctrl+Enter runs it.",
  room: (_, isNarrow) => ({ least: isNarrow ? 240 : 200, grow: 6, isHalf: true }),
  Body,
};
