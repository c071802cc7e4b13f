// The controls that belong to one view.

import { algorithms } from "../engine/module";
import { state, update } from "../state/address";
import { byFamily, chosenAlgorithms } from "../state/views";
import { Field } from "../ui/field";

export function AlgorithmTicks() {
  const chosen = chosenAlgorithms(state.value);
  const choose = (list: typeof chosen) =>
    update({ algos: list.length === algorithms.length ? undefined : list.map(({ id }) => id).join(",") });
  return (
    <section>
      <div class="toolbar">
        <h2>Algorithms</h2>
        <span class="spacer" />
        <button type="button" onClick={() => choose(algorithms)}>
          All
        </button>
        <button type="button" onClick={() => choose([])}>
          None
        </button>
      </div>
      {byFamily(algorithms).map(([family, members]) => (
        <fieldset key={family} class="ticks">
          <legend>{family}</legend>
          {members.map((algorithm) => (
            <label key={algorithm.id} class="inline" title={algorithm.name}>
              <input
                type="checkbox"
                checked={chosen.includes(algorithm)}
                onChange={() =>
                  choose(algorithms.filter((other) => chosen.includes(other) !== (other === algorithm)))
                }
              />
              {algorithm.id}
            </label>
          ))}
        </fieldset>
      ))}
    </section>
  );
}

function Threshold({ help }: { help: string }) {
  return (
    <Field
      label="Threshold, bits"
      help={help}
      value={state.value.threshold}
      placeholder="7 + log₂ n"
      inputMode="decimal"
      onCommit={(threshold) => update({ threshold, row: undefined })}
    />
  );
}

export function TandemOptions() {
  return (
    <section>
      <h2>Search</h2>
      <Field
        label="Motif"
        value={state.value.repeat}
        placeholder="any, of 1 to 2,000 bases"
        help="Any rotation of it is found, on either strand."
        onCommit={(repeat) => update({ repeat, row: undefined })}
      />
      <Threshold help="The default is about the cost of writing down a repeat's position. If you give a motif, there is no default threshold." />
      <small>
        After Delgrange and Rivals's STAR (2005), which needs a motif. Finding the motifs is our addition.
      </small>
    </section>
  );
}

export function WindowOptions() {
  return (
    <section>
      <h2>Scan</h2>
      <Field
        label="Step"
        value={state.value.stride}
        placeholder="half a window"
        inputMode="numeric"
        help="The distance from the start of one window to the start of the next."
        onCommit={(stride) => update({ stride })}
      />
      <Threshold help="A window is significant if it saves this many bits. At most one random window in 2 to the power d can save d bits." />
    </section>
  );
}
