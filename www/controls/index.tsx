// The side sheet for choosing a sequence and setting parameters. On a wide screen it stays open beside the
// stage.

import { useEffect, useRef } from "preact/hooks";
import { algorithmOf } from "../engine/module";
import { useContents } from "../results/contents";
import { state } from "../state/address";
import { areControlsOpen } from "../state/controls";
import { viewOf } from "../state/link";
import { pageChoices } from "../state/page-choices";
import { hasAlgorithm } from "../state/views";
import { AlgorithmOptions } from "./algorithm";
import { AlgorithmTicks, TandemOptions, WindowOptions } from "./options";
import { ReferenceChooser } from "./reference";
import { SequenceChooser } from "./sequence";

function close() {
  areControlsOpen.value = false;
  document.getElementById("sequence-button")?.focus();
}

export function Controls() {
  const { source, algo, reference, "ref-record": referenceRecord } = state.value;
  const contents = useContents(source);
  const view = viewOf(state.value);
  const offersReference =
    algorithmOf(algo)?.takes_reference || pageChoices.value.algorithm || reference || referenceRecord;
  const sheet = useRef<HTMLElement>(null);
  const options = useRef<HTMLDivElement>(null);
  const opensAt = areControlsOpen.value;
  useEffect(() => {
    const part = opensAt === "options" ? options.current : sheet.current;
    if (!sheet.current?.contains(document.activeElement)) part?.focus({ preventScroll: true });
    if (opensAt === "options") part?.scrollIntoView({ block: "nearest" });
  }, [opensAt, contents === undefined]);
  // On a narrow screen the sheet covers the result, so it closes when a sequence has been chosen.
  const closeIfCovering = () =>
    sheet.current && getComputedStyle(sheet.current).position === "fixed" && close();
  return (
    <aside
      ref={sheet}
      id="controls"
      tabIndex={-1}
      aria-label="Sequence and options"
      onKeyDown={(event) => event.key === "Escape" && !event.defaultPrevented && close()}
    >
      <div class="toolbar">
        <h2>Sequence</h2>
        <span class="spacer" />
        <button type="button" onClick={close}>
          Done
        </button>
      </div>
      <div class="scrolls">
        <SequenceChooser contents={contents} onChosen={closeIfCovering} />
        <div ref={options} tabIndex={-1}>
          {hasAlgorithm(view) && <AlgorithmOptions />}
          {view === "compare" && <AlgorithmTicks />}
          {view === "tandem" && <TandemOptions />}
          {view === "windows" && <WindowOptions />}
          {(view === "explore" || view === "compare" || view === "relate") && offersReference && (
            <ReferenceChooser summary={contents?.summary} />
          )}
        </div>
      </div>
    </aside>
  );
}
