import { state } from "../state/address";
import { AlgorithmChooser } from "./algorithm";
import { SequenceChooser, useContents } from "./sequence";

export function Sidebar() {
  const contents = useContents(state.value.source);
  return (
    <aside id="controls" aria-label="Sequence and algorithm">
      <SequenceChooser contents={contents} />
      <AlgorithmChooser />
    </aside>
  );
}
