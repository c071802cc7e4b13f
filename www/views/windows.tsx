import { features, hasFeatures } from "../panels/features";
import { offers } from "../panels/panel";
import { savings } from "../panels/windows/savings";
import { segments, windows } from "../panels/windows/tables";
import { text } from "../panels/windows/text";
import { bestOf, type Scanned, savingOf, useScans, useWindowScene } from "../results/windows";
import { Stage } from "../stage";
import { state } from "../state/address";
import { algorithmName, sequenceName } from "../state/names";
import { bits, count, counted, inBits } from "../ui/format";
import { Headline, isStale, Outcome, Summary } from "./frame";

function Counts({ scanned }: { scanned: Scanned }) {
  const { significant, count: total, threshold, summary } = scanned;
  const found = significant.filter((window) => savingOf(window) >= threshold).length;
  const best = bestOf(scanned)?.window;
  // At most one random window in 2^d can be coded d bits shorter than 2 bits per base.
  const chance = Math.min(total, total * 2 ** -threshold);
  const record = summary.record_count > 1 ? `${best?.record}:` : "";
  const where = found > 0 && best ? ` The best is at ${record}${count(best.start)}–${count(best.end)}.` : "";
  return (
    <Headline figure={count(found)} unit="significant" testId="window-count" of={sequenceName(state.value)}>
      {` with ${algorithmName(state.value)}: of ${counted(total, "window")}, ${found === 0 ? "none" : count(found)} ${found > 1 ? "save" : "saves"} ${inBits(threshold)} or more. Equally likely bases would give at most ${chance < 1 ? chance.toPrecision(2) : bits(chance)} by chance.${where}`}
    </Headline>
  );
}

function WindowStage({ scanned, isStale }: { scanned: Scanned; isStale: boolean }) {
  const scene = useWindowScene(scanned);
  const usual = [savings, hasFeatures(scene) && features, text, scanned.significant.length > 0 && windows];
  return (
    <Stage
      offers={offers([savings, features, text, windows, segments], scene)}
      usual={usual.flatMap((panel) => (panel ? panel.id : []))}
      isStale={isStale}
    />
  );
}

export function Windows() {
  const job = useScans(state.value);
  return (
    <>
      <Summary job={job}>
        <Outcome job={job}>{job.value && <Counts scanned={job.value} />}</Outcome>
      </Summary>
      {job.value && <WindowStage scanned={job.value} isStale={isStale(job)} />}
    </>
  );
}
