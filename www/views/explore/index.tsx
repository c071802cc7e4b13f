// One algorithm on one sequence: its sizes, its plots and its encoding, linked to each other.

import { useState } from "preact/hooks";
import { useLatest } from "../../engine/latest";
import type { Detail } from "../../engine/types";
import { Panel } from "../../plots/figure";
import { GainTrack } from "../../plots/gain";
import { PhrasesTrack } from "../../plots/phrases";
import { type Mark, Tracks, zoomAround } from "../../plots/tracks";
import { state, update } from "../../state/address";
import { download, stem } from "../../ui/download";
import { JobStatus } from "../../ui/status";
import { DashText } from "./dash";
import { PhraseDetail } from "./detail";
import { Headline } from "./headline";
import { type Run, useRun } from "./run";

function useDetail({ engine }: Run, base: number | undefined): Detail | undefined {
  return useLatest(() => (base === undefined ? undefined : engine.ask((api) => api.detail(base))), engine, [
    base,
  ]);
}

function marksOf(detail?: Detail): Mark[] {
  if (!detail) return [];
  const { bases, source } = detail;
  const phrase: Mark = { span: bases, role: "phrase" };
  return source && !source.in_reference ? [{ span: source.bases, role: "source" }, phrase] : [phrase];
}

function Result({ run }: { run: Run }) {
  const { engine, outcome } = run;
  const { sel, curve } = state.value;
  const length = outcome.report.bases;
  const selectedBase = sel === undefined ? undefined : Number(sel) - 1;
  const [hoveredBase, onHover] = useState<number>();
  const [selected, hovered] = [useDetail(run, selectedBase), useDetail(run, hoveredBase)];
  const marks = marksOf(hovered ?? selected);
  const onPick = (base: number) => update({ sel: String(base + 1) }, "select");
  const onMove = (by: -1 | 1) => {
    const next = !selected ? 0 : by > 0 ? selected.bases.end : selected.bases.start - 1;
    if (next >= 0 && next < length) onPick(next);
  };
  const saveText = async () =>
    download(await engine.ask((api) => api.dash()), `${stem(run.state.source.name)} dashes.txt`);

  return (
    <>
      <Tracks title="Along the sequence" {...{ engine, length, marks, onHover, onPick }}>
        <GainTrack
          {...{ engine, outcome }}
          showRaw={curve !== "lifted"}
          onShowRaw={(show) => update({ curve: show ? undefined : "lifted" })}
        />
        <PhrasesTrack {...{ engine, outcome }} />
      </Tracks>
      <Panel
        title="Dash notation"
        tools={
          <>
            {selected && (
              <button type="button" onClick={() => update({ zoom: zoomAround(selected.bases, length) })}>
                Zoom to selection
              </button>
            )}
            <button type="button" aria-label="Save the dash notation as text" onClick={saveText}>
              Text
            </button>
          </>
        }
      >
        <PhraseDetail detail={hovered ?? selected} />
        <DashText
          characters={outcome.characters}
          focus={selectedBase}
          {...{ engine, marks, onHover, onPick, onMove }}
        />
      </Panel>
    </>
  );
}

export function Explore() {
  const job = useRun(state.value);
  return (
    <>
      <div class="panel summary">
        <JobStatus job={job} />
        {job.status === "done" && job.value && <Headline run={job.value} />}
      </div>
      {job.value && (
        <div class="stack" inert={job.status !== "done"}>
          <Result run={job.value} />
        </div>
      )}
    </>
  );
}
