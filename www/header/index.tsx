// The header is one line of controls, for the sequence, the algorithm, the view and sharing.

import type { FunctionComponent } from "preact";
import { useState } from "preact/hooks";
import { state, update } from "../state/address";
import { areControlsOpen } from "../state/controls";
import { viewOf } from "../state/link";
import { sequenceName } from "../state/names";
import { hasNewRelease } from "../state/release";
import { VIEWS, type View } from "../state/settings";
import { theme, toggleTheme } from "../state/theme";
import { chooseView, hasAlgorithm } from "../state/views";
import { lazy } from "../ui/lazy";
import { Item, Menu } from "../ui/menu";
import { AlgorithmMenu } from "./algorithms";

const DIALOGS: Record<
  "share" | "manual" | "glossary" | "licenses",
  FunctionComponent<{ onClose(): void }>
> = {
  share: lazy(async () => (await import("../share/dialog")).ShareDialog),
  manual: lazy(async () => (await import("../manual")).Manual),
  glossary: lazy(async () => (await import("./glossary")).GlossaryDialog),
  licenses: lazy(async () => (await import("./licenses")).LicensesDialog),
};

/** On a wide screen these have a button of their own. */
const MAIN_VIEWS: View[] = ["explore", "compare", "lessons"];

function toggleControls(part: "sequence" | "options") {
  areControlsOpen.value = areControlsOpen.value === part ? false : part;
}

function Choosers({ view }: { view: View }) {
  const opens = (part: "sequence" | "options") => ({
    "aria-expanded": areControlsOpen.value === part,
    onClick: () => toggleControls(part),
  });
  return (
    <div class="choosers">
      <button
        type="button"
        id="sequence-button"
        class="drops"
        aria-label={`Sequence: ${sequenceName(state.value)}`}
        {...opens("sequence")}
      >
        {sequenceName(state.value)}
      </button>
      {hasAlgorithm(view) && (
        <>
          <span class="muted wide-only">with</span>
          <AlgorithmMenu view={view} />
        </>
      )}
      {["compare", "tandem", "windows"].includes(view) && (
        <button type="button" class="quiet" {...opens("options")}>
          {view === "compare" ? "Algorithms" : "Options"}
        </button>
      )}
    </div>
  );
}

function Views({ current }: { current: View }) {
  const item = (view: View) => (
    <Item key={view} about={VIEWS[view].about} action={() => chooseView(view)}>
      {VIEWS[view].name}
    </Item>
  );
  const button = (view: View) => (
    <button
      type="button"
      class="wide-only"
      aria-current={view === current ? "page" : undefined}
      onClick={() => chooseView(view)}
    >
      {VIEWS[view].name}
    </button>
  );
  const all = Object.keys(VIEWS) as View[];
  const isMain = MAIN_VIEWS.includes(current);
  return (
    <nav aria-label="Views">
      {button("explore")}
      {button("compare")}
      <Menu
        label="More views"
        face={isMain ? "More" : VIEWS[current].name}
        class="drops wide-only"
        isCurrent={!isMain}
      >
        {all.filter((view) => !MAIN_VIEWS.includes(view)).map(item)}
      </Menu>
      {button("lessons")}
      <Menu label="Views" face={VIEWS[current].name} class="drops narrow-only">
        {all.map(item)}
      </Menu>
    </nav>
  );
}

export function Header() {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const view = viewOf(state.value);
  const Dialog = dialog && DIALOGS[dialog];
  return (
    <>
      <header>
        <h1>Bits per Base</h1>
        <Choosers view={view} />
        <Views current={view} />
        {hasNewRelease.value && (
          <button type="button" onClick={() => location.reload()}>
            New release: reload
          </button>
        )}
        <button type="button" class="primary" onClick={() => setDialog("share")}>
          Share
        </button>
        <Menu label="Help and display" face={<span>?</span>} class="round">
          <Item about="For teachers, biologists and maintainers." action={() => setDialog("manual")}>
            Manual
          </Item>
          <Item about="Every term, in a sentence or two." action={() => setDialog("glossary")}>
            Glossary
          </Item>
          <hr />
          <Item about="Large, with no controls. Escape leaves it." action={() => update({ mode: "present" })}>
            Present
          </Item>
          <Item
            about="Make the page, as it is now, a step of a lesson of your own."
            disabled={view === "lessons" || state.value.lesson !== undefined}
            action={async () => (await import("../lessons/editor/draft")).addStep()}
          >
            Add as a step
          </Item>
          <Item isOn={theme.value === "dark"} action={toggleTheme}>
            Dark theme
          </Item>
          <hr />
          <Item action={() => setDialog("licenses")}>Licences</Item>
        </Menu>
      </header>
      {/* A dialog is outside the header, so that the header's styles do not apply to it. */}
      {Dialog && <Dialog onClose={() => setDialog(undefined)} />}
    </>
  );
}
