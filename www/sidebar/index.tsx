import { algorithmOf } from "../engine/module";
import { state } from "../state/address";
import { viewOf } from "../state/link";
import { AlgorithmChooser } from "./algorithm";
import { useContents } from "./contents";
import { AlgorithmTicks, TandemOptions, WindowOptions } from "./options";
import { ReferenceChooser } from "./reference";
import { SequenceChooser } from "./sequence";

export function Sidebar() {
  const { source, algo, reference, "ref-record": referenceRecord } = state.value;
  const [contents, view] = [useContents(source), viewOf(state.value)];
  const offersReference = algorithmOf(algo)?.takes_reference || reference || referenceRecord;
  return (
    <aside id="controls" aria-label="Sequence and algorithm">
      <SequenceChooser contents={contents} />
      {(view === "explore" || view === "windows" || view === "relate") && <AlgorithmChooser />}
      {view === "compare" && <AlgorithmTicks />}
      {view === "tandem" && <TandemOptions />}
      {view === "windows" && <WindowOptions />}
      {(view === "explore" || view === "compare" || view === "relate") && offersReference && (
        <ReferenceChooser summary={contents?.summary} />
      )}
    </aside>
  );
}
