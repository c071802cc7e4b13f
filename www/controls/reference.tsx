// A second sequence that the algorithm may take as known.

import type { Summary } from "../engine/types";
import { state } from "../state/address";
import { chooseReference, updateAndChoose } from "../state/choosing";
import { EXAMPLES } from "../state/examples";
import { receiveReference } from "../state/intake";
import { fromExample, fromText } from "../state/source";
import { Field, FileButton, Select } from "../ui/field";
import { recordChoices } from "./sequence";

export function ReferenceChooser({ summary }: { summary?: Summary }) {
  const { reference, "ref-record": record } = state.value;
  const inUse = reference !== undefined || record !== undefined;
  const recordsOfSequence =
    !reference && summary && summary.record_count > 1 ? recordChoices(summary) : undefined;
  return (
    <section>
      <details open={inUse}>
        <summary>
          {inUse
            ? `Reference: ${[reference?.name, record].filter(Boolean).join(", ")}`
            : "Compress against a reference"}
        </summary>
        <div class="stack">
          <small>
            The algorithm may copy from the reference for free. An archive then opens only with it.
          </small>
          <div class="toolbar">
            <FileButton label="Reference file…" onFiles={receiveReference} />
            {inUse && (
              <button type="button" onClick={() => chooseReference(undefined)}>
                Remove
              </button>
            )}
          </div>
          <Select
            label="Or an example"
            value={reference?.keys.example ?? ""}
            onChange={(id) => chooseReference(id ? fromExample(id) : undefined)}
          >
            <option value="">none</option>
            {EXAMPLES.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </Select>
          <textarea
            aria-label="Reference text"
            placeholder="Or paste one here."
            rows={2}
            spellcheck={false}
            value={reference?.text ?? ""}
            onInput={({ currentTarget: { value } }) =>
              chooseReference(value ? fromText(value, "pasted-reference") : undefined, "typing the reference")
            }
          />
          {(reference || recordsOfSequence || record) && (
            <Field
              label={reference ? "Record of the reference" : "Or a record of this file"}
              value={record}
              placeholder={reference ? "all" : "none"}
              suggestions={recordsOfSequence}
              onCommit={(name) => updateAndChoose({ "ref-record": name })}
            />
          )}
        </div>
      </details>
    </section>
  );
}
