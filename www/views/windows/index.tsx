// Significant windows: their savings against the threshold, and the codecs side by side.

import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import { useLatest } from "../../engine/latest";
import type { ScoredWindow } from "../../engine/types";
import { algorithmsOf } from "../../engine/wasm/bitsperbase";
import { drawBars } from "../../plots/bars";
import { Panel } from "../../plots/figure";
import { pixelFigures, Track } from "../../plots/track";
import { Tracks, zoomAround } from "../../plots/tracks";
import { state, update } from "../../state/address";
import { choiceOf, type Opened, openSequence, sequenceInputs } from "../../state/open";
import { numberIn } from "../../state/settings";
import { download, stem } from "../../ui/download";
import { bits, count, counted, decimal } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { Encoding, usePointing } from "../explore/encoding";
import { JobView } from "../frame";
import { type Part, usePart } from "../part";

interface Scanned extends Opened {
  significant: ScoredWindow[];
  count: number;
  threshold: number;
}

const codecs = () => algorithmsOf("windows");
const chosenCodec = () => Math.max(0, codecs().indexOf(state.value.algo));

const PLACE: Column<ScoredWindow>[] = [
  {
    key: "record",
    title: "Record",
    value: ({ window }) => window.record,
    show: ({ window }) => <span class="clipped">{window.record}</span>,
  },
  { key: "start", title: "Start", digits: 0, value: ({ window }) => window.start },
  { key: "end", title: "End", digits: 0, value: ({ window }) => window.end },
];

function Headline({ scanned: { significant, count: total, threshold } }: { scanned: Scanned }) {
  const found = significant.filter(({ savings }) => (savings[chosenCodec()] ?? 0) >= threshold).length;
  const chance = total * 2 ** -threshold;
  return (
    <>
      <div class="headline">
        <p class="stat main" data-testid="window-count">
          <b>{count(found)}</b> <span>significant of {counted(total, "window")}</span>
        </p>
        <p class="stat">
          <b>{bits(threshold)} bits</b> <span>the threshold, d</span>
        </p>
        <p class="stat">
          <b>{chance < 1 ? chance.toPrecision(2) : bits(Math.min(total, chance))}</b>{" "}
          <span>expected by chance, at most</span>
        </p>
      </div>
      <p class="remarks">
        Short codes are scarce: at most one random window in 2<sup>d</sup> can be coded d bits shorter than 2
        bits per base. That bound, 2<sup>−d</sup>, times the number of windows is all that chance can explain,
        if chance means equally likely bases.
      </p>
    </>
  );
}

function WindowText({ part }: { part: Part<ScoredWindow> }) {
  const [focus, setFocus] = useState<number>();
  const { engine, outcome, extra } = part;
  const saving = 2 * outcome.report.bases - outcome.report.model_bits;
  const title = `Window ${count(extra.window.start)}–${count(extra.window.end)}: ${decimal(Math.abs(saving), 2)} bits ${saving < 0 ? "lost" : "saved"}`;
  return <Encoding {...{ title, engine, outcome }} pointing={usePointing(engine, focus, setFocus)} />;
}

function Result({ scanned }: { scanned: Scanned }) {
  const { engine, significant, threshold, summary } = scanned;
  const { sel, sort, algo, source } = state.value;
  const codec = chosenCodec();
  const middle = ({ bases }: ScoredWindow) => Math.floor((bases.start + bases.end) / 2);
  const savingOf = (window?: ScoredWindow) => window?.savings[codec] ?? -Infinity;
  const best = significant.reduce<ScoredWindow | undefined>(
    (top, next) => (savingOf(next) > savingOf(top) ? next : top),
    undefined,
  );
  const base = sel === undefined ? (best ? middle(best) : 0) : Number(sel) - 1;
  const part = usePart(scanned, async () => {
    const window = await engine.ask((api) => api.nearestWindow(base));
    return { choice: choiceOf(state.value), bases: window.bases, within: window.bases.start, extra: window };
  }, [base, algo]);
  const segments = useLatest(() => engine.ask((api) => api.segments(codec)), engine, [codec]) ?? [];
  const onPick = (picked: number) => update({ sel: String(picked + 1) });
  const exports = (merged: boolean) =>
    (["BED", "TSV"] as const).map((format) => {
      const name = merged ? "segments" : "windows";
      const save = async () =>
        download(
          await engine.ask((api) => api.exportWindows(codec, merged, format === "BED")),
          `${stem(source.name)} ${name}.${format.toLowerCase()}`,
        );
      return (
        <button key={format} type="button" aria-label={`Save the ${name} as ${format}`} onClick={save}>
          {format}
        </button>
      );
    });
  const savings = codecs().map(
    (id, index): Column<ScoredWindow> => ({
      key: id,
      title: id,
      digits: 2,
      value: (window) => window.savings[index],
      show: ({ savings: { [index]: saving = 0 } }) =>
        saving >= threshold ? <b>{decimal(saving, 2)}</b> : <span class="muted">{decimal(saving, 2)}</span>,
    }),
  );

  return (
    <>
      <Tracks
        title="Savings along the sequence"
        opened={scanned}
        marks={part && [{ span: part.extra.bases, role: "phrase" }]}
        onPick={onPick}
      >
        <Track
          title="Bits saved in each window"
          label="The saving of each window, against the threshold"
          height={170}
          keys={[
            ["copy", "significant"],
            ["border", "not significant"],
            ["ink", "threshold, dashed", "line"],
          ]}
          load={(viewport) => engine.ask((api) => api.savings(codec, viewport))}
          inputs={[codec]}
          draw={(context, values, viewport, height) =>
            drawBars(context, values, viewport, height, "copy", threshold)
          }
          figures={(values, viewport) => pixelFigures(viewport, ["Saving"], [values])}
        />
      </Tracks>
      {part && <WindowText key={`${part.extra.bases.start} ${part.outcome.report.algorithm}`} part={part} />}
      {significant.length > 0 && (
        <Panel title="Bits saved by each codec, significant ones in bold">
          <Table
            caption="Significant windows"
            columns={[...PLACE, ...savings]}
            rows={significant}
            sort={sort}
            pageSize={8}
            onSort={(next) => update({ sort: next })}
            selected={significant.find(({ bases }) => bases.start === part?.extra.bases.start)}
            onSelect={(window) => onPick(middle(window))}
            actions={exports(false)}
          />
        </Panel>
      )}
      {segments.length > 0 && (
        <Panel title="Neighbours merged into segments">
          <Table
            caption="Segments"
            columns={[
              ...PLACE,
              {
                key: "saving",
                title: "Best window's saving",
                digits: 2,
                value: ({ window }) => window.saving,
              },
            ]}
            rows={segments}
            pageSize={8}
            onSelect={(segment) =>
              update({ zoom: zoomAround(segment.bases, summary.bases), sel: String(middle(segment) + 1) })
            }
            actions={exports(true)}
          />
        </Panel>
      )}
    </>
  );
}

export function Windows() {
  const current = state.value;
  const job = useJob(
    async ({ engine }): Promise<Scanned> => {
      const [step, threshold] = [
        numberIn(current.stride, "step", { whole: true }),
        numberIn(current.threshold, "threshold"),
      ];
      const opened = await openSequence(engine(), current);
      return {
        ...opened,
        ...(await opened.engine.ask((api) => api.scanWindows(choiceOf(current), step, threshold))),
      };
    },
    [...sequenceInputs(current), JSON.stringify(current.params), current.stride, current.threshold],
  );
  return (
    <JobView job={job} headline={(scanned) => <Headline scanned={scanned} />}>
      {(scanned) => <Result scanned={scanned} />}
    </JobView>
  );
}
