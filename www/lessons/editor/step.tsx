// The form for editing one step.

import { useRef } from "preact/hooks";
import { state } from "../../state/address";
import { COVERS, type Cover } from "../../state/covers";
import { fault } from "../../state/faults";
import { type Page, type Personal, PLANTED } from "../../state/lesson";
import { parseLink, viewOf } from "../../state/link";
import { Field, Select, TextField } from "../../ui/field";
import { messageOf } from "../../ui/format";
import { coversOf, KINDS, questionKindOf } from "../checks";
import { filledIn } from "../figures";
import { readPage } from "../format";
import { currentLink, editPage } from "./draft";
import { Mistakes } from "./mistakes";
import { Picker, useFigures } from "./picker";

type TextKey = "text" | "question" | "answer" | "hint";

const PERSONAL_LENGTH = 1000;

function problemOf(page: Page, index: number): string | undefined {
  try {
    readPage(JSON.parse(JSON.stringify(page)), index);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function Extras({ page, change }: { page: Page; change(changes: Partial<Page>): void }) {
  const { personal } = page;
  const covered = coversOf(page);
  const toggle = (cover: Cover) =>
    change({
      cover: covered.includes(cover) ? covered.filter((other) => other !== cover) : [...covered, cover],
    });
  const plant = (pattern: string) =>
    change({
      personal: pattern
        ? { length: PERSONAL_LENGTH, ...personal, pattern: pattern as Personal["pattern"] }
        : undefined,
    });
  return (
    <>
      <div class="row">
        <Select label="A sequence for each student" value={personal?.pattern ?? ""} onChange={plant}>
          <option value="">No, the same for all</option>
          {Object.entries(PLANTED).map(([pattern, name]) => (
            <option key={pattern} value={pattern}>{`${name}, hidden`}</option>
          ))}
        </Select>
        {personal && (
          <Field
            label="Its bases"
            inputMode="numeric"
            value={String(personal.length)}
            onCommit={(length) =>
              change({ personal: { ...personal, length: Number(length ?? PERSONAL_LENGTH) } })
            }
          />
        )}
      </div>
      {page.question && (
        <details open={questionKindOf(page.check)?.key === "number"}>
          <summary>Covered until it is answered{covered.length > 0 ? "" : ": nothing"}</summary>
          {Object.entries(COVERS).map(([cover, name]) => (
            <label key={cover} class="inline">
              <input
                type="checkbox"
                checked={covered.includes(cover as Cover)}
                onChange={() => toggle(cover as Cover)}
              />
              {name}
            </label>
          ))}
        </details>
      )}
    </>
  );
}

export function StepForm({ page, index }: { page: Page; index: number }) {
  const { listed, known, error } = useFigures(page, index + 1);
  const change = (changes: Partial<Page>) => editPage(index, changes);
  const kind = questionKindOf(page.check);
  const view = viewOf(parseLink(page.link));

  // A figure or a pointer is inserted where the cursor was last.
  const lastBox = useRef<HTMLTextAreaElement>(undefined);
  const form = useRef<HTMLDivElement>(null);
  const cursor = () => {
    const box =
      (lastBox.current?.isConnected ? lastBox.current : form.current?.querySelector("textarea")) ?? undefined;
    return {
      box,
      key: (box?.name ?? "text") as TextKey,
      start: box?.selectionStart ?? 0,
      end: box?.selectionEnd ?? 0,
    };
  };
  const write = (key: TextKey, text: string) => {
    const next = { ...page, [key]: key === "text" ? text : text || undefined };
    const points = page.points?.filter(({ words }) => `${next.text}\n${next.question}`.includes(words));
    change({ ...next, points: points?.length ? points : undefined });
  };
  const insert = (mention: string) => {
    const { box, key, start, end } = cursor();
    box?.setRangeText(mention, start, end, "end");
    box?.focus();
    write(key, box?.value ?? mention);
  };
  const point = (at: string) => {
    const { box, key, start, end } = cursor();
    const words = box?.value.slice(start, end).trim();
    if (!words || key === "answer" || key === "hint")
      fault.value = new Error("First select the words that should point, in the text or the question.");
    else
      change({
        points: [...(page.points ?? []).filter((pointer) => pointer.words !== words), { words, at }],
      });
  };
  const onStage = [...document.querySelectorAll<HTMLElement>("[data-panel]")].map(
    (panel): [string, string] => [
      panel.dataset.panel ?? "",
      `The panel “${panel.getAttribute("aria-label")}”`,
    ],
  );
  const inView: [string, string][] = state.value.zoom
    ? [[state.value.zoom, `The bases now in view: ${state.value.zoom}`]]
    : [];
  const box = (key: TextKey, label: string, rows: number) => {
    const text = page[key] ?? "";
    const filled = filledIn(text, known);
    return (
      <>
        <TextField {...{ label, rows }} name={key} value={text} onInput={(typed) => write(key, typed)} />
        {filled !== text && <small class="prose">Reads: {filled}</small>}
      </>
    );
  };
  const problem = problemOf(page, index) ?? error?.message;
  return (
    <div
      ref={form}
      class="stack step-form"
      onFocusIn={({ target }) => {
        if (target instanceof HTMLTextAreaElement && target.name) lastBox.current = target;
      }}
    >
      {box("text", "Text", 3)}
      <Picker label="Insert a figure" listed={listed} onPick={insert} />
      <Picker
        label="Point the selected words at"
        listed={listed?.filter(({ sort }) => sort === "place")}
        others={[...onStage, ...inView]}
        onPick={point}
      />
      {page.points?.map((pointer) => (
        <small key={pointer.words}>
          “{pointer.words}” point at {pointer.at}.{" "}
          <button
            type="button"
            class="link"
            onClick={() => change({ points: page.points?.filter((other) => other !== pointer) })}
          >
            Remove
          </button>
        </small>
      ))}
      {box("question", "Question", 2)}
      <Select
        label="Answered by"
        value={kind?.key ?? ""}
        onChange={(key) =>
          change({ check: KINDS.find((candidate) => candidate.key === key)?.blank, mistakes: undefined })
        }
      >
        <option value="">Nothing: it is not marked</option>
        {KINDS.filter((candidate) => candidate === kind || (candidate.views?.includes(view) ?? true)).map(
          ({ key, name }) => (
            <option key={key} value={key}>
              {name}
            </option>
          ),
        )}
      </Select>
      {page.check && kind && (
        <kind.Form
          check={page.check}
          known={known}
          onChange={(check) => change({ check })}
          picker={(sort, onPick) => (
            <Picker
              label="Take it from a figure"
              listed={listed?.filter((candidate) => candidate.sort === sort)}
              onPick={onPick}
            />
          )}
        />
      )}
      {kind?.hint && box("hint", "Hint, shown after a wrong first try", 2)}
      <Mistakes {...{ page, change }} />
      {box("answer", "Explanation, shown after the mark", 2)}
      <Extras {...{ page, change }} />
      <button
        type="button"
        disabled={viewOf(state.value) === "lessons" || currentLink() === page.link}
        onClick={() => change({ link: currentLink() })}
      >
        Make this step show the page as it is now
      </button>
      {problem && (
        <p role="status" class="failed">
          {problem}
        </p>
      )}
    </div>
  );
}
