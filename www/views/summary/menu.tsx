// The menu of a result, with items to pin it, explore it and save it.

import { WayItems } from "../../panels/findings/ways";
import type { Run } from "../../results/run";
import { state, update } from "../../state/address";
import { unlessCovered } from "../../state/covers";
import { viewOf } from "../../state/link";
import { canPin, isPinned, togglePin, withCurrentPinned } from "../../state/pins";
import { count, counted, duration } from "../../ui/format";
import { Item, Menu } from "../../ui/menu";

interface Props {
  run: Run;
  remarks: string;
  isSaving: boolean;
  onSave(): void;
}

const shuffle = () => update({ pins: withCurrentPinned(), shuffle: "1" });

export function ResultMenu({ run, remarks, isSaving, onSave }: Props) {
  const { report, seconds, memory } = run.outcome;
  const mayPin = isPinned(run.setup) || canPin();
  return (
    <Menu label="Options of the result">
      {viewOf(state.value) === "explore" && (
        <>
          <Item
            isOn={isPinned(run.setup)}
            disabled={!mayPin}
            about="Keep it beside the next one."
            action={() => togglePin(run.setup)}
          >
            Pin this result
          </Item>
          <Item
            disabled={run.setup.shuffle !== undefined || !mayPin}
            about="The same letters in a random order, as a control."
            action={shuffle}
          >
            Compare with a shuffle
          </Item>
          <WayItems run={run} />
        </>
      )}
      <Item
        disabled={isSaving || run.played !== undefined}
        about={run.played ? "An archive cannot hold a model." : "The whole file, restorable byte for byte."}
        action={onSave}
      >
        Download archive
      </Item>
      <hr />
      <p>
        The stream takes {unlessCovered("size", counted(report.stream_bytes, "byte"))}. It was written in{" "}
        {duration(seconds)}, with {count(Math.ceil(memory / 1e6))} MB of memory. {remarks}
      </p>
    </Menu>
  );
}
