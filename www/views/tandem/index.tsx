// Tandem repeats: where they are, a table of them, and one close up.

import { useMemo } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { FoundRepeat } from "../../engine/types";
import { drawBars } from "../../plots/bars";
import { Panel } from "../../plots/figure";
import { pixelFigures, Track } from "../../plots/track";
import { Tracks } from "../../plots/tracks";
import { state, update } from "../../state/address";
import { type Opened, openSequence, sequenceInputs } from "../../state/open";
import { numberIn } from "../../state/settings";
import { download, stem } from "../../ui/download";
import { bits, count, percent } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { JobView } from "../frame";
import { RepeatDetail } from "./copies";

interface Found extends Opened {
  rows: Row[];
  motif?: string;
  threshold?: number;
}

interface Row extends FoundRepeat {
  index: number;
}

const whole = (
  key: "start" | "end" | "substitutions" | "insertions" | "deletions",
  title: string,
): Column<Row> => ({ key, title, digits: 0, value: ({ repeat }) => repeat[key] });

const COLUMNS: Column<Row>[] = [
  {
    key: "record",
    title: "Record",
    value: ({ repeat }) => repeat.record,
    show: ({ repeat }) => <span class="clipped">{repeat.record}</span>,
  },
  whole("start", "Start"),
  whole("end", "End"),
  {
    key: "motif",
    title: "Motif",
    value: ({ repeat }) => repeat.motif,
    show: ({ repeat }) => <code class="clipped">{repeat.motif}</code>,
  },
  { key: "period", title: "Period", digits: 0, value: ({ repeat }) => repeat.motif.length },
  { key: "copies", title: "Copies", digits: 1, value: ({ repeat }) => repeat.copies },
  whole("substitutions", "Subst."),
  whole("insertions", "Ins."),
  whole("deletions", "Del."),
  { key: "gain", title: "Gain, bits", digits: 0, value: ({ repeat }) => repeat.gain },
];

/** Each word must hold: `period>10` or the like, a motif in any rotation, or part of a record's name. */
function matches(row: Row, filter: string): boolean {
  const { motif, record } = row.repeat;
  return filter.split(/\s+/).every((word) => {
    const [, key, sign, number] = /^([a-z]+)([<>=])([\d.]+)$/.exec(word) ?? [];
    const value = COLUMNS.find((column) => column.key === key)?.value(row);
    if (typeof value === "number") return Math.sign(value - Number(number)) === "<=>".indexOf(sign ?? "") - 1;
    if (/^[ACGT]+$/i.test(word))
      return word.length === motif.length && (motif + motif).includes(word.toUpperCase());
    return record.toLowerCase().includes(word.toLowerCase());
  });
}

function Headline({ found: { rows, summary, threshold, motif } }: { found: Found }) {
  const [covered, gain] = rows.reduce(
    ([bases, sum], row) => [bases + row.bases.end - row.bases.start, sum + row.repeat.gain],
    [0, 0],
  );
  return (
    <>
      <div class="headline">
        <p class="stat main" data-testid="tandem-count">
          <b>{count(rows.length)}</b> <span>tandem {rows.length === 1 ? "repeat" : "repeats"}</span>
        </p>
        <p class="stat">
          <b>{percent(covered / Math.max(1, summary.bases))}</b> <span>of the bases</span>
        </p>
        <p class="stat">
          <b>{bits(gain)} bits</b> <span>their gains, summed</span>
        </p>
      </div>
      <p class="remarks">
        {motif
          ? "These are the stretches that TurboOptLift leaves outside ruptures, for this motif on either strand. "
          : "Each is coded as copies of a motif and their mutations, the motif paid for. "}
        {threshold !== undefined &&
          `A repeat is listed if that saves ${bits(threshold)} bits or more against 2 bits per base.`}
      </p>
    </>
  );
}

function Result({ found }: { found: Found }) {
  const { engine, rows, threshold } = found;
  const { filter = "", sort = "-gain", row, source } = state.value;
  const shown = useMemo(() => rows.filter((candidate) => matches(candidate, filter)), [rows, filter]);
  const best = useMemo(
    () =>
      shown.reduce<Row | undefined>(
        (top, next) => (top && top.repeat.gain >= next.repeat.gain ? top : next),
        undefined,
      ),
    [shown],
  );
  const selected = rows[Number(row) - 1] ?? best;
  const select = (chosen?: Row) =>
    chosen && update({ row: String(chosen.index + 1), "detail-zoom": undefined });
  const nearest = (base: number) => {
    const distance = ({ bases }: Row) => Math.max(bases.start - base, base - bases.end);
    return rows.reduce((near, next) => (distance(next) < distance(near) ? next : near));
  };
  const save = (format: "BED" | "TSV") => async () => {
    const indices = Uint32Array.from(shown, ({ index }) => index);
    download(
      await engine.ask((api) => api.exportTandems(indices, format === "BED")),
      `${stem(source.name)} repeats.${format.toLowerCase()}`,
    );
  };
  if (!selected && !filter) return null;
  return (
    <>
      <Tracks
        title="Where they are"
        opened={found}
        marks={selected && [{ span: selected.bases, role: "phrase" }]}
        onPick={(base) => rows.length > 0 && select(nearest(base))}
      >
        <Track
          title="Gain of each repeat, in bits"
          label="The gain of each tandem repeat along the sequence"
          height={90}
          keys={threshold === undefined ? [] : [["ink", "threshold, dashed", "line"]]}
          load={(viewport) => engine.ask((api) => api.tandemGains(viewport))}
          draw={(context, gains, viewport, height) =>
            drawBars(context, gains, viewport, height, "tandem", threshold)
          }
          figures={(gains, viewport) => pixelFigures(viewport, ["Gain"], [gains])}
        />
      </Tracks>
      <Panel
        title="The repeats"
        tools={
          <input
            type="search"
            class="filter"
            aria-label="Filter"
            placeholder="Filter: CAG, period>10, copies>5"
            value={filter}
            onInput={(event) => update({ filter: event.currentTarget.value || undefined }, "filter")}
          />
        }
      >
        <Table
          caption="Tandem repeats"
          columns={COLUMNS}
          rows={shown}
          {...{ sort, selected }}
          pageSize={8}
          onSort={(next) => update({ sort: next })}
          onSelect={select}
          actions={(["BED", "TSV"] as const).map((format) => (
            <button key={format} type="button" onClick={save(format)}>
              {format}
            </button>
          ))}
        />
      </Panel>
      {selected && <RepeatDetail opened={found} found={selected} index={selected.index} />}
    </>
  );
}

export function Tandem() {
  const current = state.value;
  const job = useJob(
    async ({ engine }): Promise<Found> => {
      const [motif, given] = [current.repeat, numberIn(current.threshold, "threshold")];
      const opened = await openSequence(engine(), current);
      const { repeats, defaultThreshold } = await opened.engine.ask((api) => api.findTandems(motif, given));
      return {
        ...opened,
        motif,
        rows: repeats.map((repeat, index) => ({ ...repeat, index })),
        threshold: given ?? (motif ? undefined : defaultThreshold),
      };
    },
    [...sequenceInputs(current), current.repeat, current.threshold],
  );
  return (
    <JobView job={job} headline={(found) => <Headline found={found} />}>
      {(found) => <Result found={found} />}
    </JobView>
  );
}
