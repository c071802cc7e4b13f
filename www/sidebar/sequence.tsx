// Bringing a sequence: pasting, choosing a file or an example, and picking a part of it.

import { useEffect, useRef, useState } from "preact/hooks";
import type { Summary } from "../engine/types";
import { chooseSource, state, update } from "../state/address";
import { EXAMPLES } from "../state/examples";
import { isArriving, receiveFiles } from "../state/incoming";
import { recordKey } from "../state/records";
import { NO_FOCUS } from "../state/settings";
import { fromExample, fromText, type Source } from "../state/source";
import { Field, FileButton } from "../ui/field";
import { count, counted } from "../ui/format";
import type { Contents } from "./contents";
import { FetchForm, Generator } from "./more";

/** How long typing must pause before the sequence is run. */
const PAUSE_MS = 120;

function SequenceText({ source, contents }: { source: Source; contents?: Contents }) {
  const [text, setText] = useState(source.text ?? "");
  const typed = useRef<{ timer?: number; source?: Source }>({});
  // What was typed stays until another sequence has been read in its place.
  useEffect(() => {
    const isFromLink = source.keys.seq !== undefined;
    if (source !== typed.current.source && (contents || isFromLink))
      setText(contents?.text ?? source.text ?? "");
  }, [source, contents]);
  return (
    <textarea
      aria-label="Sequence text"
      placeholder="Paste FASTA or bare sequence here, or drop a file anywhere."
      rows={4}
      spellcheck={false}
      autocomplete="off"
      value={text}
      onInput={({ currentTarget: { value } }) => {
        setText(value);
        isArriving.value = true;
        clearTimeout(typed.current.timer);
        typed.current.timer = window.setTimeout(() => {
          typed.current.source = fromText(value);
          chooseSource(typed.current.source, "typing");
          isArriving.value = false;
        }, PAUSE_MS);
      }}
    />
  );
}

export function recordChoices(summary: Summary) {
  return summary.records.map(({ name, bases }, index) => (
    <option
      key={index}
      value={recordKey(summary, index)}
    >{`${name.slice(0, 60)}, ${counted(bases, "base")}`}</option>
  ));
}

function Holdings({ source, summary }: { source: Source; summary: Summary }) {
  const { record, region } = state.value;
  const example = EXAMPLES.find(({ id }) => id === source.keys.example);
  const several = summary.record_count > 1;
  return (
    <>
      <p class="contents" data-testid="contents">
        <b>{source.name}</b>: {counted(summary.bases, summary.alphabet === "protein" ? "residue" : "base")}
        {several && ` in ${count(summary.record_count)} records`}, {summary.format}. {example?.about}
        {summary.set_aside.length > 0 &&
          ` Set aside, and kept in the archive: ${summary.set_aside.join(", ")}.`}
        {example && <small>Source: {example.credit}.</small>}
      </p>
      <div class="row">
        {(several || record) && (
          <Field
            label="Record"
            value={record}
            placeholder="all"
            suggestions={recordChoices(summary)}
            onCommit={(name) => update({ record: name, region: undefined, ...NO_FOCUS })}
          />
        )}
        {(!several || record || region) && (
          <Field
            label="Region"
            value={region}
            placeholder="start-end"
            onCommit={(range) => update({ region: range, ...NO_FOCUS })}
          />
        )}
      </div>
    </>
  );
}

export function SequenceChooser({ contents }: { contents: Contents | undefined }) {
  const { source } = state.value;
  return (
    <section>
      <div class="toolbar">
        <h2>Sequence</h2>
        <span class="spacer" />
        <FileButton label="Choose file…" multiple onFiles={receiveFiles} />
      </div>
      <SequenceText {...{ source, contents }} />
      <ul class="chips" aria-label="Examples">
        {EXAMPLES.map(({ id, title, about }) => (
          <li key={id}>
            <button
              type="button"
              title={about}
              aria-pressed={source.keys.example === id}
              onClick={() => chooseSource(fromExample(id))}
            >
              {title}
            </button>
          </li>
        ))}
      </ul>
      {contents && <Holdings source={source} summary={contents.summary} />}
      <div>
        <FetchForm />
        <Generator />
      </div>
    </section>
  );
}
