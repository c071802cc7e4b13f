// The menu of algorithms, by family, with one line on each and its paper.

import { CUSTOM_MODEL } from "../engine/custom-model";
import { algorithmOf, algorithms } from "../engine/module";
import { defaultAlgorithm } from "../engine/wasm/bitsperbase";
import { state, update } from "../state/address";
import { letPageChoose } from "../state/choosing";
import { areControlsOpen } from "../state/controls";
import { usableIn } from "../state/link";
import { isChosenByPage } from "../state/page-choices";
import type { View } from "../state/settings";
import { byFamily, withAlgorithm } from "../state/views";
import { Item, Menu } from "../ui/menu";

/** Returns the families of a view, with the one that suits most sequences first. */
function familiesIn(view: View) {
  const usable = usableIn(view);
  const families = byFamily([...algorithms, CUSTOM_MODEL].filter(({ id }) => usable.includes(id)));
  const usual = algorithmOf(defaultAlgorithm(false))?.family;
  return families.toSorted(([one], [other]) => Number(other === usual) - Number(one === usual));
}

function openOptions() {
  areControlsOpen.value = "options";
}

export function AlgorithmMenu({ view }: { view: View }) {
  const { algo } = state.value;
  const name = algorithmOf(algo)?.name ?? algo;
  const face = (
    <>
      {name}
      {isChosenByPage() && <span class="muted wide-only">, chosen for you</span>}
    </>
  );
  return (
    <Menu label={`Algorithm: ${name}`} face={face} class="drops" listClass="algorithms">
      <section>
        {view === "explore" && (
          <Item
            isOn={isChosenByPage()}
            about="The page picks a suitable algorithm for each sequence."
            action={letPageChoose}
          >
            Let the page choose
          </Item>
        )}
        <Item about={`The settings of ${name}, and how it works.`} action={openOptions}>
          Options…
        </Item>
      </section>
      {familiesIn(view).map(([family, members]) => (
        <section key={family}>
          <h3>{family}</h3>
          {members.map((algorithm) => (
            <Item
              key={algorithm.id}
              isOn={algorithm.id === algo}
              about={algorithm.one_line}
              action={() => update(withAlgorithm(state.value, algorithm.id))}
            >
              <b data-algorithm={algorithm.id}>{algorithm.name}</b> <cite>{algorithm.paper}</cite>
            </Item>
          ))}
        </section>
      ))}
    </Menu>
  );
}
