// The algorithm's parameters and description. All of it comes from the engine's catalog.

import { algorithmOf } from "../engine/module";
import type { Param } from "../engine/types";
import { state, update } from "../state/address";
import { RECIPE } from "../state/recipes";
import { Field, Select } from "../ui/field";
import { Glossed } from "../ui/term";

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

export function AlgorithmOptions() {
  const algorithm = algorithmOf(state.value.algo);
  if (!algorithm) return null;
  return (
    <section>
      <h2>{algorithm.name}</h2>
      {algorithm.params
        .filter(({ key }) => key !== RECIPE)
        .map((param) => (
          <ParamField key={param.key} param={param} />
        ))}
      <p>
        <Glossed>{algorithm.summary}</Glossed>
      </p>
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
