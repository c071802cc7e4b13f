import { features, hasFeatures } from "../panels/features";
import { offers } from "../panels/panel";
import { closeUp, places } from "../panels/tandem/plots";
import { stack } from "../panels/tandem/stack";
import { table } from "../panels/tandem/table";
import { type Found, useTandemScene, useTandems } from "../results/tandems";
import { Stage } from "../stage";
import { state } from "../state/address";
import { sequenceName } from "../state/names";
import { count, counted, inBits, percent } from "../ui/format";
import { Headline, isStale, Outcome, Summary } from "./frame";

function sentenceOf({ rows, summary, threshold, motif, longestPeriod }: Found): string {
  const searched = motif
    ? `the motif ${motif}, on either strand`
    : `any motif (up to ${counted(longestPeriod, "base")})`;
  const least = threshold === undefined ? "" : ` that gain ${inBits(threshold)} or more`;
  const start = ` (${counted(summary.bases, "base")}) was searched for tandem repeats of ${searched}${least}.`;
  const [first] = rows;
  if (!first) return `${start} It has none.`;
  const { repeat: best } = rows.reduce((top, row) => (row.repeat.gain > top.repeat.gain ? row : top), first);
  const covered = rows.reduce((sum, { bases }) => sum + bases.end - bases.start, 0);
  const place = `${summary.record_count > 1 ? `${best.record}:` : ""}${count(best.start)}–${count(best.end)}`;
  return `${start} They cover ${percent(covered / summary.bases)} of it. The best, at ${place}, gains ${inBits(best.gain)}.`;
}

function TandemStage({ found, isStale }: { found: Found; isStale: boolean }) {
  const scene = useTandemScene(found);
  const usual = [table, places, ...(hasFeatures(scene) ? [features] : []), closeUp, stack];
  return (
    <Stage
      offers={offers([table, places, features, closeUp, stack], scene)}
      usual={usual.slice(0, found.rows.length > 0 ? undefined : 1).map(({ id }) => id)}
      isStale={isStale}
    />
  );
}

export function Tandem() {
  const job = useTandems(state.value);
  const found = job.value;
  return (
    <>
      <Summary job={job}>
        <Outcome job={job}>
          {found && (
            <Headline
              figure={count(found.rows.length)}
              unit={found.rows.length === 1 ? "tandem repeat" : "tandem repeats"}
              testId="tandem-count"
              of={sequenceName(state.value)}
            >
              {sentenceOf(found)}
            </Headline>
          )}
        </Outcome>
      </Summary>
      {found && <TandemStage found={found} isStale={isStale(job)} />}
    </>
  );
}
