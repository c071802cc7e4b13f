// Lists the figures of a step with their current values, for the author to pick from.

import { resultOf, useJob } from "../../engine/job";
import { excerpt } from "../../state/excerpt";
import type { Page } from "../../state/lesson";
import { setupName } from "../../state/names";
import { fetched } from "../../state/remote";
import { calculating } from "../calculator";
import { type Figure, type Known, rowsOf, type Sort } from "../figures";
import { runsOf } from "../runs";

interface Listed extends Figure {
  mention: string;
  label: string;
  sort: Sort;
  /** This names the run that the figure belongs to. */
  group: string;
}

export function useFigures(page: Page, number: number) {
  const job = useJob(
    (context) =>
      calculating(context, async (calculator) => {
        const dealt = await calculator.deal(page, number, "");
        const listed = [] as Listed[];
        for (const [run, state] of runsOf(page, dealt.state)) {
          const planted =
            dealt.planted && run === "this" ? await calculator.figures(dealt, ["{this.planted}"]) : undefined;
          const measured = { ...(await calculator.measure(state)), planted: planted?.get("{this.planted}") };
          const found = new Map(Object.entries(measured));
          for (const [name, [label, sort]] of rowsOf(state)) {
            const figure = found.get(name);
            if (figure?.text)
              listed.push({
                ...figure,
                mention: `{${run}.${name}}`,
                label,
                sort,
                group: run === "this" ? "This step" : setupName(state),
              });
          }
        }
        return listed;
      }),
    [page.link, JSON.stringify([page.runs, page.personal]), number, fetched.value],
  );
  const listed = resultOf(job);
  const known: Known | undefined = listed && new Map(listed.map((figure) => [figure.mention, figure]));
  return { listed, known, error: job.error };
}

interface Props {
  label: string;
  listed: Listed[] | undefined;
  /** These extra choices are listed before the figures. */
  others?: [value: string, label: string][];
  onPick(mention: string): void;
}

export function Picker({ label, listed, others = [], onPick }: Props) {
  const pick = ({ currentTarget: select }: { currentTarget: HTMLSelectElement }) => {
    const { value } = select;
    select.value = "";
    if (value) onPick(value);
  };
  return (
    <select aria-label={label} disabled={!listed} onChange={pick}>
      <option value="">{listed ? `${label}…` : "Computing the figures…"}</option>
      {others.map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
      {[...new Set(listed?.map(({ group }) => group))].map((group) => (
        <optgroup key={group} label={group}>
          {listed
            ?.filter((figure) => figure.group === group)
            .map(({ mention, label: name, text }) => (
              <option key={mention} value={mention}>{`${name}: ${excerpt(text)}`}</option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}
