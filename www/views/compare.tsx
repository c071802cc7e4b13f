import { curves } from "../panels/compare/curves";
import { table } from "../panels/compare/table";
import { features } from "../panels/features";
import { offers } from "../panels/panel";
import { type Row, useComparison } from "../results/comparison";
import { Stage } from "../stage";
import { state } from "../state/address";
import { CUSTOM, isAskedFor } from "../state/models";
import { sequenceName } from "../state/names";
import { usePermit } from "../ui/estimate";
import { bits, counted, decimal } from "../ui/format";
import { Alert } from "../ui/status";
import { Headline, Outcome, Summary } from "./frame";
import { AskToRun } from "./summary/asking";
import { Rivals } from "./summary/rivals";
import { letterOf } from "./summary/sentence";

function Ranking({ rows }: { rows: Row[] }) {
  const results = rows
    .flatMap(({ algorithm, result }) => (result?.decodes ? [{ ...result.report, name: algorithm.name }] : []))
    .sort((a, b) => a.bits_per_base - b.bits_per_base);
  const [best] = results;
  if (!best) return <p data-testid="compared">No algorithm has a result for {sequenceName(state.value)}.</p>;
  const quoted = results.flatMap(({ published }) => published ?? []);
  const plain = best.alphabet === "protein" ? `log₂ 20 = ${bits(best.plain_bits)}` : "2";
  const papers = [...new Set(quoted.map(({ paper }) => paper))].join(" and ");
  return (
    <>
      <Headline
        figure={decimal(best.bits_per_base, 4)}
        unit="the smallest"
        testId="compared"
        of={sequenceName(state.value)}
      >
        {` (${counted(best.bases, letterOf(best))}): ${counted(results.length, "algorithm")} ran, and ${results.filter(({ rate }) => rate > 0).length} came in under the plain ${plain} bits per ${letterOf(best)}. The smallest is ${best.name}.`}
      </Headline>
      {quoted[0] && (
        <p class="muted remarks" data-testid="quoted">
          This is the papers’ {quoted[0].sequence}: the published figures are quoted from {papers}, and were
          not measured here.
          {rows.some(({ closer }) => closer) &&
            " The 2002 paper does not say how it codes a repeat’s edits. Our code learns them, which is smaller and changes the order; with plain edits, the means over the paper’s 11 sequences come out in its order."}
        </p>
      )}
      <Rivals rows={rows} />
    </>
  );
}

export function Compare() {
  const { permit, question } = usePermit();
  const { job, opened, rows } = useComparison(state.value, permit);
  const modelRefusal = rows.find(({ algorithm }) => algorithm.id === CUSTOM)?.refusal;
  // Without its worker the axis cannot be drawn, but the finished rows are still shown.
  const hasWorker = job.status === "running" || job.status === "done";
  const panels = hasWorker ? [table, curves, features] : [table];
  return (
    <>
      <Summary>
        {!isAskedFor(state.value) && <AskToRun models={[state.value]} />}
        {modelRefusal && <Alert>{modelRefusal}</Alert>}
        {question || (
          <Outcome job={job}>
            <Ranking rows={rows} />
          </Outcome>
        )}
      </Summary>
      {opened && (
        <Stage
          offers={offers(panels, { rows, axis: { opened, caption: sequenceName(state.value) } })}
          usual={panels.slice(0, 2).map(({ id }) => id)}
        />
      )}
    </>
  );
}
