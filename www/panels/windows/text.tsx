// Shows the selected window in dash notation.

import { useState } from "preact/hooks";
import type { ScoredWindow } from "../../engine/types";
import type { Part } from "../../results/part";
import { marksOf, usePhrase } from "../../results/pointing";
import type { WindowScene } from "../../results/windows";
import { state } from "../../state/address";
import { fileStem } from "../../state/names";
import { count, decimal } from "../../ui/format";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { DASH_READING, DashLegend, SaveTextItem } from "../run/dash";
import { PhraseDetail } from "../run/readout";
import { DashText } from "../run/text";

function WindowText({ part }: { part: Part<ScoredWindow> }) {
  const { engine, outcome, extra } = part;
  const [focus, onPick] = useState<number>();
  const [pointed, onHover] = useState<number>();
  const detail = usePhrase(engine, pointed ?? focus);
  const saving = 2 * outcome.report.bases - outcome.report.model_bits;
  const place = `${count(extra.window.start)}–${count(extra.window.end)}`;
  return (
    <Frame
      title={`Window ${place}: ${decimal(Math.abs(saving), 2)} bits ${saving < 0 ? "lost" : "saved"}`}
      legend={<DashLegend outcomes={[outcome]} />}
      menu={<SaveTextItem coded={part} name={`${fileStem(state.value)} ${place}`} />}
      below={
        <p class="readout">{detail && <PhraseDetail {...{ detail, onPick }} areRupturesWritten={false} />}</p>
      }
    >
      <DashText
        {...{ engine, outcome, focus, onHover, onPick }}
        selected={detail?.bases}
        marks={marksOf(detail)}
      />
    </Frame>
  );
}

export const text: Panel<WindowScene> = {
  id: "dash",
  name: "Dash notation",
  reading: DASH_READING,
  room: (_, isNarrow) => ({ least: isNarrow ? 215 : 115, grow: 0.5 }),
  Body: ({ scene: { closeUp: part } }) =>
    part && <WindowText key={`${part.extra.bases.start} ${part.outcome.report.algorithm}`} part={part} />,
};
