// The menus for choosing, ordering and enlarging panels. The link stores these choices.

import type { Offer } from "../panels/panel";
import { state, update } from "../state/address";
import { Item, Menu } from "../ui/menu";

const show = (ids: string[]) => update({ show: ids.join(","), big: undefined });

export function Arranging({ id, ids }: { id: string; ids: string[] }) {
  const place = ids.indexOf(id);
  const others = ids.filter((other) => other !== id);
  const moveTo = (to: number) => () => show(others.toSpliced(to, 0, id));
  const isBig = state.value.big === id;
  return (
    <>
      <Item disabled={others.length === 0} action={() => update({ big: isBig ? undefined : id })}>
        {isBig ? "Show the others again" : "Enlarge"}
      </Item>
      <Item disabled={place <= 0} action={moveTo(place - 1)}>
        Move up
      </Item>
      <Item disabled={place === ids.length - 1} action={moveTo(place + 1)}>
        Move down
      </Item>
      <Item disabled={others.length === 0} action={() => show(others)}>
        Close
      </Item>
    </>
  );
}

interface Props {
  offers: Offer[];
  ids: string[];
  onAdd(id: string): void;
}

export function PanelChooser({ offers, ids, onAdd }: Props) {
  const toggle = (id: string) => () => {
    if (!ids.includes(id)) onAdd(id);
    show(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  };
  return (
    <Menu label="Choose panels" face="+ Panel" class="chooser">
      {offers.map(({ id, name, reading, lack }) => (
        <Item
          key={id}
          isOn={ids.includes(id)}
          disabled={ids.includes(id) ? ids.length === 1 : lack !== undefined}
          about={lack ?? `${reading.split(". ")[0]?.replace(/\.$/, "")}.`}
          action={toggle(id)}
        >
          {name}
        </Item>
      ))}
      <hr />
      <Item
        disabled={state.value.show === undefined}
        action={() => update({ show: undefined, big: undefined })}
      >
        Back to the usual panels
      </Item>
    </Menu>
  );
}
