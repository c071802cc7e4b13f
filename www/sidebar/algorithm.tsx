// Choosing an algorithm and its parameters. Everything here comes from the engine's catalog.

import { algorithmOf, algorithms } from "../engine/module";
import type { Algorithm, Param } from "../engine/types";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { state, update } from "../state/address";
import { viewOf } from "../state/link";
import { withAlgorithm } from "../state/views";
import { Field, Select } from "../ui/field";

export function byFamily(list: Algorithm[]): [string, Algorithm[]][] {
  return [...new Set(list.map(({ family }) => family))].map((family) => [
    family,
    list.filter((algorithm) => algorithm.family === family),
  ]);
}

function ParamField({ param: { key, label, help, kind } }: { param: Param }) {
  const value = state.value.params[key];
  const set = (given?: string) => {
    const { [key]: _old, ...others } = state.value.params;
    update({ params: given === undefined ? others : { ...others, [key]: given } });
  };
  if (kind.type === "choice") {
    return (
      <Select {...{ label, help }} value={value ?? kind.options[kind.default] ?? ""} onChange={set}>
        {kind.options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </Select>
    );
  }
  if (kind.type === "bases") return <Field {...{ label, help, value }} onCommit={set} />;
  return (
    <Field
      {...{ label, value }}
      help={`${help} From ${kind.min} to ${kind.max}.`}
      placeholder={String(kind.default)}
      inputMode="numeric"
      onCommit={set}
    />
  );
}

export function AlgorithmChooser() {
  const algorithm = algorithmOf(state.value.algo);
  const usable = algorithmsOf(viewOf(state.value));
  if (!algorithm) return null;
  return (
    <section class="algorithm">
      <Select
        label="Algorithm"
        value={algorithm.id}
        onChange={(id) => update(withAlgorithm(state.value, id))}
      >
        {byFamily(algorithms.filter(({ id }) => usable.includes(id))).map(([family, members]) => (
          <optgroup key={family} label={family}>
            {members.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </optgroup>
        ))}
      </Select>
      {algorithm.params.map((param) => (
        <ParamField key={param.key} param={param} />
      ))}
      <p>{algorithm.summary}</p>
      <small>{algorithm.citation}</small>
      {algorithm.departures && (
        <details>
          <summary>Where ours departs from the paper</summary>
          <p>{algorithm.departures}</p>
        </details>
      )}
    </section>
  );
}
