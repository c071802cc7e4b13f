// The controls for pasting a sequence, choosing a file or an example, and selecting a part of it.

import { useEffect, useState } from "preact/hooks";
import type { Summary } from "../engine/types";
import type { Contents } from "../results/contents";
import { state, update } from "../state/address";
import { arrival } from "../state/arrival";
import { chooseExample } from "../state/choosing";
import { EXAMPLES } from "../state/examples";
import { excerpt } from "../state/excerpt";
import { receiveFiles, receiveText } from "../state/intake";
import { recordKey } from "../state/records";
import { NO_FOCUS } from "../state/settings";
import type { Source } from "../state/source";
import { Field, FileButton } from "../ui/field";
import { count, counted } from "../ui/format";
import { FetchForm, Generator } from "./more";

function SequenceText({ source, contents }: { source: Source; contents?: Contents }) {
  const [text, setText] = useState(source.text ?? "");
  // The typed text stays until another sequence has been read, so a failed file does not erase it.
  useEffect(() => {
    const isTyping = arrival.peek() !== undefined;
    if (!isTyping && (contents || source.text !== undefined)) setText(contents?.text ?? source.text ?? "");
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
        receiveText(value, { isTyped: true });
      }}
    />
  );
}

export function recordChoices(summary: Summary) {
  return summary.records.map(({ name, bases }, index) => (
    <option
      key={index}
      value={recordKey(summary, index)}
    >{`${excerpt(name, 60)}, ${counted(bases, "base")}`}</option>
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

export function SequenceChooser({
  contents,
  onChosen,
}: {
  contents: Contents | undefined;
  onChosen(): void;
}) {
  const { source } = state.value;
  return (
    <section>
      <SequenceText {...{ source, contents }} />
      {source.isUnkept && (
        <p class="note">This text is too long to survive a reload. Keep your own copy of it.</p>
      )}
      <FileButton
        label="Choose files…"
        multiple
        onFiles={(files) => {
          receiveFiles(files);
          onChosen();
        }}
      />
      <ul class="chips" aria-label="Examples">
        {EXAMPLES.map(({ id, title, about }) => (
          <li key={id}>
            <button
              type="button"
              title={about}
              aria-pressed={source.keys.example === id}
              onClick={() => {
                chooseExample(id);
                onChosen();
              }}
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
