// The panel in which a model is written.

import { useLayoutEffect, useRef } from "preact/hooks";
import { draftOver, drafts, keepDraft, MOST_DRAFTS, runCode, shelveDraft, typed } from "../../model/drafts";
import { lineOf } from "../../model/limits";
import { printed } from "../../model/play";
import { STARTERS } from "../../model/starters";
import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { Item, Menu } from "../../ui/menu";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";
import { attach, markFault, show } from "./codemirror";
import "./model.css";

export interface ModelScene {
  /** The code of the link, and so of the result. */
  code: string;
  error?: Error;
  /** Runs what the editor holds. */
  run(): void;
}

const WHEN = { dateStyle: "medium", timeStyle: "medium" } as const;

function Drafts({ open }: { open(text: string): void }) {
  const kept = drafts();
  return (
    <>
      <p>{kept.length > 0 ? `Your last drafts, up to ${MOST_DRAFTS}:` : "What you type is kept here."}</p>
      {kept.map(({ text, at }) => (
        <Item
          key={at}
          about={`${counted(text.length, "character")}: ${text.slice(0, 32)}…`}
          action={() => open(text)}
        >
          {new Date(at).toLocaleString(undefined, WHEN)}
        </Item>
      ))}
    </>
  );
}

function Body({ scene }: { scene: ModelScene }) {
  const { code, error } = scene;
  const [parent, latest] = [useRef<HTMLDivElement>(null), useRef(scene)];
  latest.current = scene;
  const display = (text: string) => {
    show(text);
    typed.value = text;
  };
  useLayoutEffect(() => {
    const onType = (text: string) => {
      typed.value = text;
      keepDraft(latest.current.code, text);
    };
    const detach = parent.current && attach(parent.current, { onType, onRun: () => latest.current.run() });
    return () => {
      detach?.();
      typed.value = undefined;
    };
  }, []);
  useLayoutEffect(() => display(draftOver(code)), [code]);
  useLayoutEffect(() => markFault(lineOf(error)), [error]);

  const open = (text: string) => {
    display(text);
    runCode(text, code);
  };
  const revert = () => {
    shelveDraft(code);
    display(code);
  };
  const isEdited = typed.value !== undefined && typed.value !== code;
  const lines = printed.value.code === code ? printed.value.lines : [];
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
          <Item action={() => download(typed.value ?? code, "model.js")}>Save the code</Item>
          {isEdited && (
            <Item about="Your edits stay among the drafts." action={revert}>
              Back to the link’s code
            </Item>
          )}
          <Drafts open={open} />
        </>
      }
      below={
        lines.length > 0 && (
          <div class="printed">
            <Scrolling label="What the model printed">
              <pre data-testid="printed">{lines.join("\n")}</pre>
            </Scrolling>
          </div>
        )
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
