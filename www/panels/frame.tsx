// The frame around every panel: a title, a legend, a note on how to read it, and a menu.

import type { ComponentChildren } from "preact";
import { useContext } from "preact/hooks";
import { callouts } from "../state/marks";
import { Item, Menu } from "../ui/menu";
import { type Contents, saveCsv } from "../ui/table";
import { Glossed, useDefining } from "../ui/term";
import { type Slot, SlotContext } from "./panel";

export function useSlot(): Slot {
  const slot = useContext(SlotContext);
  if (!slot) throw new Error("A panel belongs on the stage.");
  return slot;
}

export interface FrameProps {
  /** This replaces the panel's name. */
  title?: string;
  legend?: ComponentChildren;
  /** These controls are always in view. */
  tools?: ComponentChildren;
  /** These menu items come before the items that every panel has. */
  menu?: ComponentChildren;
  below?: ComponentChildren;
  children: ComponentChildren;
}

function HowToRead({ name, reading }: Pick<Slot, "name" | "reading">) {
  const defining = useDefining<HTMLButtonElement>({ term: name, meaning: reading });
  return (
    <button {...defining} type="button" class="quiet" aria-label={`How to read ${name}`}>
      ?
    </button>
  );
}

export function Frame({ title, legend, tools, menu, below, children }: FrameProps) {
  const { id, name, reading, isSubject, isRoomy, arranging } = useSlot();
  return (
    <section class="panel" aria-label={name} data-panel={id} data-testid={isSubject ? "subject" : undefined}>
      <div class="panel-head">
        <h2>
          {title ?? name}
          {callouts.value.map(
            ({ number, panel }) =>
              panel === id && (
                <span key={number} class="badge">
                  {number}
                </span>
              ),
          )}
        </h2>
        {legend}
        <div class="panel-tools">
          {tools}
          {!isRoomy && <HowToRead {...{ name, reading }} />}
          {(menu || arranging) && (
            <Menu label={`Options of ${name}`}>
              {menu}
              {menu && arranging && <hr />}
              {arranging}
            </Menu>
          )}
        </div>
      </div>
      {isRoomy && (
        <p class="reading">
          <Glossed>{reading}</Glossed>
        </p>
      )}
      <div class="panel-body">{children}</div>
      {below}
    </section>
  );
}

export function CsvItem<Row>({ table }: { table(): Contents<Row> | Promise<Contents<Row>> }) {
  return <Item action={async () => saveCsv(await table())}>Save as CSV</Item>;
}

/** A region that scrolls. It can take the focus, so that the keyboard can scroll it. */
export function Scrolling({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: as above
    <section class="scrolls" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}
