// The Relate view shows how much the sequences help to compress each other, as a tree and a table.

import { useMemo, useState } from "preact/hooks";
import { resultOf, useJob } from "../engine/job";
import { startsJoinedFile } from "../engine/joined";
import type { Related } from "../engine/types";
import { Frame } from "../panels/frame";
import { type Offer, offers, type Panel } from "../panels/panel";
import { filling } from "../panels/relate/filling";
import { matrix } from "../panels/relate/matrix";
import { tree } from "../panels/relate/tree";
import { cladeNamed, cladesOf } from "../plots/clade";
import { useContents } from "../results/contents";
import { Comparing, useComparing } from "../results/differences";
import { useRun } from "../results/run";
import { type Filling, pairsOf, runStudy } from "../results/study";
import { Stage } from "../stage";
import { state, update } from "../state/address";
import { chooseExample, NO_REFERENCE } from "../state/choosing";
import { EXAMPLES } from "../state/examples";
import { algorithmName, sequenceName } from "../state/names";
import { pageChoices } from "../state/page-choices";
import { NO_FOCUS, NO_PART } from "../state/settings";
import { changeOfView } from "../state/views";
import { usePermit } from "../ui/estimate";
import { count, counted, decimal } from "../ui/format";
import { Alert } from "../ui/status";
import { RunStage } from "./explore";
import { Headline, isStale, Outcome, Summary } from "./frame";
import { Result } from "./summary/result";

const alone: Panel<undefined> = {
  id: "tree",
  name: "Relating needs at least two sequences",
  reading: "The more two sequences have in common, the more knowing one shortens the other.",
  room: () => ({ least: 140, grow: 1 }),
  Body: () => (
    <Frame>
      <div class="stack">
        <p>
          This file has one. Drop several files together, or a file of several records, or give this sequence
          a reference.
        </p>
        <div class="toolbar">
          {EXAMPLES.filter(({ id }) => id === "16s" || id === "mitochondria").map(({ id, title }) => (
            <button key={id} type="button" onClick={() => chooseExample(id)}>
              Try {title}
            </button>
          ))}
        </div>
      </div>
    </Frame>
  ),
};

function Closest({ related, of }: { related: Related; of: string }) {
  const [closest] = pairsOf(related.matrix);
  return (
    <Headline figure={count(related.matrix.names.length)} unit="sequences" testId="related" of={of}>
      {` with ${algorithmName(state.value)}: each was compressed with every other as its reference. The closest are ${closest?.names.join(" and ")}, at a distance of ${decimal(closest?.distance ?? 0, 2)}.`}
    </Headline>
  );
}

/**
 * A user who drops several files wants their tree, so the page asks first only if it takes longer than this.
 */
const UNASKED_SECONDS = 300;

function exploreJoined() {
  const { changes, choices } = changeOfView("explore");
  update({ ...changes, ...NO_PART, ...NO_REFERENCE, ...NO_FOCUS }, undefined, choices);
}

/** Lets the user choose whether each file, or each record, is a leaf of the tree. */
function Leaves({ records }: { records: number }) {
  const isByFile = state.value.by === "file";
  const unchosen = {
    record: undefined,
    region: undefined,
    "ref-record": undefined,
    outgroup: undefined,
    clade: undefined,
  };
  const toggle = () => update({ by: isByFile ? undefined : "file", ...unchosen, ...NO_FOCUS });
  return (
    <p class="muted control">
      {isByFile ? "Each file is one leaf." : "Each record is one leaf."}{" "}
      <button type="button" class="link" onClick={toggle}>
        {isByFile ? `Relate their ${counted(records, "record")}` : "Relate whole files"}
      </button>
      , or{" "}
      <button type="button" class="link" onClick={exploreJoined}>
        join the files as records of one sequence
      </button>
      .
    </p>
  );
}

export function Relate() {
  const current = state.value;
  const { source, reference, algo, params, recipe, shuffle, by } = current;
  const contents = useContents(source)?.summary;
  const records = contents?.record_count;
  const isJoined = startsJoinedFile(contents?.records[0]?.description ?? "");
  const isAlone = records === 1 || reference !== undefined;
  const hasPair = reference !== undefined || current["ref-record"] !== undefined;
  const pair = hasPair
    ? current
    : records === 2
      ? { ...current, record: "#2", "ref-record": "#1" }
      : undefined;
  const running = useRun(pair);
  const comparing = useComparing(pair);

  const { permit, question } = usePermit(pageChoices.value.isArranged ? UNASKED_SECONDS : undefined);
  const [unfinished, setUnfinished] = useState<Filling>();
  const studying = useJob(
    async (context) => {
      setUnfinished(undefined);
      return isAlone ? undefined : runStudy(context, current, { permit, onStart: setUnfinished });
    },
    [source, shuffle, algo, recipe, JSON.stringify(params), isAlone, by],
  );
  const study = resultOf(studying);
  // An empty `outgroup` asks for the midpoint, even if the example has a default outgroup.
  const outgroup =
    (current.outgroup ?? EXAMPLES.find(({ id }) => id === source.keys.example)?.outgroup) || undefined;
  const rooting = useJob(
    async () => study?.engine.ask((api) => api.relate(study.columns, outgroup)),
    [study, outgroup],
  );
  const related = study && rooting.value;

  const name = sequenceName({ ...current, record: undefined, region: undefined });
  const caption = `${name} with ${algorithmName(current)}`;
  const clades = useMemo(() => cladesOf(related?.tree ?? []), [related]);
  const clade = cladeNamed(clades, current.clade);
  const studyPanels: Offer[] =
    related && clade ? offers([tree, matrix], { study, related, caption, outgroup, clades, clade }) : [];
  const run = pair && running.value;
  return (
    <Comparing.Provider value={comparing}>
      <Summary>
        {question ||
          (!isAlone && (
            <Outcome job={studying}>{related && !pair && <Closest related={related} of={name} />}</Outcome>
          ))}
        {(isJoined || by === "file") && !isAlone && <Leaves records={records ?? 0} />}
        {rooting.error && (
          <Alert>
            <p>{rooting.error.message}</p>
            <button type="button" onClick={() => update({ outgroup: "" })}>
              Root at the midpoint
            </button>
          </Alert>
        )}
        {pair && <Outcome job={running}>{run && <Result run={run} />}</Outcome>}
        {isAlone && !pair && (
          <p class="sentence">
            <b>{name}</b> is one sequence, with nothing to relate it to.
          </p>
        )}
      </Summary>
      {run && <RunStage run={run} before={studyPanels} isStale={isStale(running)} />}
      {!run && related && <Stage offers={studyPanels} usual={["tree", "matrix"]} />}
      {!run && unfinished && studying.status === "running" && (
        <Stage offers={offers([filling], unfinished)} usual={[filling.id]} isFixed />
      )}
      {isAlone && !pair && <Stage offers={offers([alone], undefined)} usual={["tree"]} />}
    </Comparing.Provider>
  );
}
