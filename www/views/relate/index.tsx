// How much each sequence shortens each other: the table, the tree, and any pair close up.

import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { Related } from "../../engine/types";
import { Figure, Panel } from "../../plots/figure";
import { contents } from "../../sidebar/contents";
import { chooseSource, state, update } from "../../state/address";
import { recordKey } from "../../state/records";
import { NO_FOCUS } from "../../state/settings";
import { fromExample } from "../../state/source";
import { download, stem } from "../../ui/download";
import { usePermit } from "../../ui/estimate";
import { Select } from "../../ui/field";
import { counted } from "../../ui/format";
import { Alert, JobStatus } from "../../ui/status";
import { FiguresTable } from "../../ui/table";
import { Explore } from "../explore";
import { HeatMap, type Pair } from "./heatmap";
import { runStudy, type Study } from "./study";
import { TreePlot } from "./tree";

function Result({ study, related }: { study: Study; related: Related }) {
  const { matrix, records, tree } = related;
  const { table = "rate", outgroup = "", record, source } = state.value;
  const [asTable, setAsTable] = useState(false);
  const areRates = table === "rate";
  const values = areRates ? matrix.rate : matrix.distance;
  const keys = records.map((index) => recordKey(study.summary, index));
  const chosen: Pair = [
    keys.indexOf(record ?? ""),
    state.value.reference ? -1 : keys.indexOf(state.value["ref-record"] ?? ""),
  ];
  const open = ([sequence, reference]: Pair) =>
    update({
      record: keys[sequence],
      region: undefined,
      reference: undefined,
      "ref-record": keys[reference],
      ...NO_FOCUS,
    });
  const options = (none: string) => [
    <option key="" value="-1">
      {none}
    </option>,
    ...matrix.names.map((name, index) => (
      <option key={name} value={index}>
        {name.slice(0, 60)}
      </option>
    )),
  ];
  const save = (label: string, text: string, ending: string) => (
    <button type="button" onClick={() => download(text, `${stem(source.name)}${ending}`)}>
      {label}
    </button>
  );

  return (
    <div class="side-by-side">
      <Figure
        title={areRates ? "Saved, given another" : "Distances"}
        tools={
          <>
            <span class="joined">
              <button type="button" aria-pressed={areRates} onClick={() => update({ table: undefined })}>
                Rates
              </button>
              <button type="button" aria-pressed={!areRates} onClick={() => update({ table: "distance" })}>
                Distances
              </button>
            </span>
            <button type="button" aria-pressed={asTable} onClick={() => setAsTable(!asTable)}>
              Table
            </button>
          </>
        }
        below={
          <>
            <small>
              {areRates
                ? "The share of 2 bits per base saved on the row's sequence when the column's is known. It is not symmetric."
                : "d(x, y) = (C(x | y) + C(y | x)) / (C(x) + C(y)), where C is the size in bits: near 0 for twins, near 1 for strangers."}
            </small>
            <div class="row">
              <Select
                label="Open the pair"
                value={String(chosen[0])}
                onChange={(index) => open([Number(index), chosen[1] < 0 ? Number(index === "0") : chosen[1]])}
              >
                {options("choose…")}
              </Select>
              <Select
                label="given"
                value={String(chosen[1])}
                onChange={(index) => open([chosen[0] < 0 ? Number(index === "0") : chosen[0], Number(index)])}
              >
                {options("choose…")}
              </Select>
            </div>
            <div class="toolbar">
              {save("Rates as CSV", related.rate_csv, " rates.csv")}
              {save("Distances as CSV", related.distance_csv, " distances.csv")}
              {save("PHYLIP", related.phylip, ".phy")}
            </div>
          </>
        }
      >
        {asTable ? (
          <FiguresTable
            caption={areRates ? "Rates" : "Distances"}
            digits={4}
            figures={[
              ["Sequence", ...matrix.names],
              matrix.names.map((name, row) => [name, ...(values[row] ?? [])]),
            ]}
          />
        ) : (
          <HeatMap
            names={matrix.names}
            order={tree.flatMap(({ leaf }) => leaf ?? [])}
            {...{ values, areRates }}
            selected={chosen.includes(-1) ? undefined : chosen}
            onSelect={(pair) => {
              open(pair);
              requestAnimationFrame(() =>
                document
                  .querySelector("main .summary")
                  ?.scrollIntoView({ block: "nearest", behavior: "smooth" }),
              );
            }}
          />
        )}
      </Figure>
      <Figure
        title="Neighbour-joining tree"
        tools={save("Newick", `${matrix.newick}\n`, ".nwk")}
        below={
          <>
            <Select
              label="Root"
              value={String(matrix.names.indexOf(outgroup))}
              onChange={(index) => update({ outgroup: matrix.names[Number(index)] })}
            >
              {options("at the midpoint")}
            </Select>
            <details>
              <summary>The tree as text</summary>
              <code data-testid="newick">{matrix.newick}</code>
            </details>
          </>
        }
      >
        <TreePlot names={matrix.names} nodes={tree} />
      </Figure>
    </div>
  );
}

function Rooted({ study }: { study: Study }) {
  const { outgroup } = state.value;
  const job = useJob(() => study.engine.ask((api) => api.relate(study.columns, outgroup)), [study, outgroup]);
  if (job.value) return <Result study={study} related={job.value} />;
  return (
    job.error && (
      <Alert>
        <p>{job.error.message}</p>
        <button type="button" onClick={() => update({ outgroup: undefined })}>
          Root at the midpoint
        </button>
      </Alert>
    )
  );
}

function AllPairs() {
  const current = state.value;
  const { permit, question } = usePermit();
  const job = useJob(
    (context) => runStudy(context, current, permit),
    [current.source, current.algo, JSON.stringify(current.params)],
  );
  const study = job.status === "done" ? job.value : undefined;
  return (
    <>
      <div class="panel">
        {question || <JobStatus job={job} />}
        {study && (
          <p data-testid="related">
            <b>{counted(study.columns.length, "sequence")}</b>, each compressed after each. The more two have
            in common, the more knowing one shortens the other.
          </p>
        )}
      </div>
      {study && <Rooted study={study} />}
    </>
  );
}

export function Relate() {
  const current = state.value;
  const records = contents.value?.summary.record_count;
  const hasPair = current.reference !== undefined || current["ref-record"] !== undefined;
  const isAlone = records === 1 || current.reference !== undefined;
  const example = (id: string) => {
    const source = fromExample(id);
    return (
      <button type="button" onClick={() => chooseSource(source)}>
        Try {source.name}
      </button>
    );
  };
  return (
    <>
      {!isAlone && <AllPairs />}
      {isAlone && !hasPair && (
        <Panel title="Relating takes two sequences or more">
          <p>
            This file has one. Drop several files together, or a file of several records, or give this
            sequence a reference.
          </p>
          <div class="toolbar">
            {example("16s")}
            {example("mitochondria")}
          </div>
        </Panel>
      )}
      {hasPair && <Explore of={current} />}
      {!hasPair && records === 2 && <Explore of={{ ...current, record: "#2", "ref-record": "#1" }} />}
    </>
  );
}
