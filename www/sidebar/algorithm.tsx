// Choosing an algorithm and its parameters. Everything here comes from the engine's catalog.

import { algorithmOf, algorithms } from "../engine/module";
import type { Algorithm, Param } from "../engine/types";
import { state, update } from "../state/address";
import { Field, Select } from "../ui/field";

export function byFamily(list: Algorithm[]): [string, Algorithm[]][] {
  return [...new Set(list.map(({ family }) => family))].map((family) => [
    family,
    list.filter((algorithm) => algorithm.family === family),
  ]);
}

/** The change that selects an algorithm, keeping the parameters that it shares with the last. */
export function withAlgorithm(algo: string) {
  const [from, to] = [state.value.algo, algo].map((id) => algorithmOf(id)?.params ?? []);
  const kindIn = (params: Param[] | undefined, key: string) =>
    JSON.stringify(params?.find((param) => param.key === key)?.kind);
  const kept = Object.entries(state.value.params).filter(([key]) => kindIn(from, key) === kindIn(to, key));
  return { algo, params: Object.fromEntries(kept) };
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
  if (!algorithm) return null;
  return (
    <section class="algorithm">
      <Select label="Algorithm" value={algorithm.id} onChange={(id) => update(withAlgorithm(id))}>
        {byFamily(algorithms).map(([family, members]) => (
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
