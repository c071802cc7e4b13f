import { state } from "../../state/address";
import { excerpt } from "../../state/excerpt";
import { fileStem } from "../../state/names";
import { download } from "../../ui/download";
import { Item } from "../../ui/menu";

/** Returns options whose values are indices. The first option means none, and has the value -1. */
export const nameOptions = (names: string[], none: string) =>
  [none, ...names].map((name, place) => (
    <option key={place} value={place - 1}>
      {excerpt(name, 60)}
    </option>
  ));

export function SaveItem({ text, ending, children }: { text: string; ending: string; children: string }) {
  return <Item action={() => download(text, fileStem(state.value) + ending)}>{children}</Item>;
}
