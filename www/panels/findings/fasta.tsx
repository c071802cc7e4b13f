// Taking away what is in view, the selected phrase, or a feature at the selected base.

import { useState } from "preact/hooks";
import { resultOf } from "../../engine/job";
import { useLatest } from "../../engine/latest";
import type { Locus } from "../../engine/types";
import { zoomOf } from "../../plots/zoom";
import { counted } from "../../ui/format";
import { Frame, Scrolling } from "../frame";
import { type BodyProps, locusOf, useAside, Waiting } from "./parts";
import { AS_WRITTEN, fastaOf, Taking } from "./taking";

/** Anything longer is saved without being shown, so that zooming stays quick. */
const MOST_SHOWN = 20_000;

export function Fasta({ scene }: BodyProps) {
  const job = useAside(scene);
  const [opened, { focus, selected, run }] = [resultOf(job), scene];
  const ask = () => (focus === undefined ? undefined : opened?.engine.ask((api) => api.featuresAt(focus)));
  const features = useLatest(ask, opened ?? run, [focus]) ?? [];
  const [from, to] = zoomOf("zoom", run.summary.bases);
  const choices: [title: string, locus: Locus][] = features.map((locus) => [locus.name, locus]);
  choices.push(["What is in view", locusOf({ start: Math.round(from), end: Math.round(to) })]);
  if (selected) choices.push(["The selected phrase", locusOf(selected.bases)]);

  const [chosen, setChosen] = useState<{ focus?: number; index: number }>();
  const index = chosen && chosen.focus === focus && chosen.index < choices.length ? chosen.index : 0;
  const locus = choices[index]?.[1];
  const length = locus?.parts.reduce((sum, { start, end }) => sum + end - start, 0) ?? 0;
  const [reading, setReading] = useState(AS_WRITTEN);
  const preview = () =>
    opened && locus && length <= MOST_SHOWN ? fastaOf(opened.engine, locus, reading) : undefined;
  const text = useLatest(preview, opened ?? run, [JSON.stringify(locus), reading]);
  if (!opened || !locus) return <Waiting job={job} />;
  return (
    <Frame>
      <div class="stacked">
        <div class="toolbar found">
          <select
            aria-label="What to take"
            value={index}
            onChange={(event) => setChosen({ focus, index: event.currentTarget.selectedIndex })}
          >
            {choices.map(([title], at) => (
              <option key={at} value={at}>
                {title}
              </option>
            ))}
          </select>
          <Taking {...{ opened, locus }} onReading={setReading} />
        </div>
        <Scrolling label="The FASTA text">
          {text ? (
            <pre class="folded" data-testid="fasta">
              {text}
            </pre>
          ) : (
            <p class="muted">{counted(length, "base")}: too many to show here, but not to copy or save.</p>
          )}
        </Scrolling>
      </div>
    </Frame>
  );
}
