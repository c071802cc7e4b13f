import type { ComponentChildren } from "preact";
import { Glossed } from "../ui/term";
import type { Key } from "./pen";

export const Swatch = ({ colour, shape = "" }: { colour: string; shape?: string }) => (
  <span class={`swatch ${shape}`} style={{ color: `var(--${colour})` }} />
);

/** The legend of a plot. Any `children` are added after the keys. */
export function Legend({ keys, children }: { keys: Key[]; children?: ComponentChildren }) {
  return (
    <ul class="legend">
      {keys.map(([colour, meaning, shape], index) => (
        <li key={index}>
          <Swatch {...{ colour, shape }} />
          <span>
            <Glossed isLabel>{meaning}</Glossed>
          </span>
        </li>
      ))}
      {children}
    </ul>
  );
}
