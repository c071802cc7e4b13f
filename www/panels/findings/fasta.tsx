// The panel for copying or saving, as FASTA, what is in view, the selected phrase, or a feature.

import { useState } from "preact/hooks";
import { resultOf } from "../../engine/job";
import type { Locus } from "../../engine/types";
import { zoomOf } from "../../plots/zoom";
import { counted } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { Frame, Scrolling } from "../frame";
import { type BodyProps, locusOf, useSeparateWorker, Waiting } from "./parts";
import { AS_WRITTEN, fastaOf, SequenceExport } from "./taking";

/** A longer sequence can be saved but is not shown, so that zooming stays fast. */
const MOST_SHOWN = 20_000;

export function Fasta({ scene }: BodyProps) {
  const job = useSeparateWorker(scene);
  const opened = resultOf(job);
  const { focus, selected, run } = scene;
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
          <SequenceExport {...{ opened, locus }} onReading={setReading} />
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
