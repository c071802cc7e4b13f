// The search box, which shows its hits one at a time.

import { useEffect, useRef } from "preact/hooks";
import type { Engine } from "../../engine/client";
import { resultOf, useJob } from "../../engine/job";
import type { Hits } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import { state, update } from "../../state/address";
import { excerpt } from "../../state/excerpt";
import { openBoth, pairInputs } from "../../state/open";
import { counted, messageOf } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { JobStatus } from "../../ui/status";
import { Frame } from "../frame";
import { type BodyProps, Stepping, spanOf, useSpotlight } from "./parts";
import { SequenceExport } from "./taking";
import { find, SearchBox } from "./ways";

interface Answer extends Partial<Hits> {
  query: string;
  index: number;
  place?: string;
  refusal?: string;
}

async function answerOf(engine: Engine, query: string, index: number): Promise<Answer> {
  try {
    const hits = await engine.ask((api) => api.search(query, index));
    const { hit } = hits;
    if (index >= hits.count && hits.count > 0) return answerOf(engine, query, 0);
    return { ...hits, query, index, place: hit && (await engine.ask((api) => api.placeOf(spanOf(hit)))) };
  } catch (error) {
    return { query, index, refusal: messageOf(error) };
  }
}

function Told({
  answer: { hit, place, sought, refusal, query, in_reference: inReference },
}: {
  answer: Answer;
}) {
  if (refusal) return <p role="alert">{refusal}</p>;
  if (!hit && inReference) {
    return (
      <p role="status" data-testid="hit">
        <b>{excerpt(inReference[0])}</b> is in the reference, at <b>{inReference[1]}</b>. Nothing in this
        sequence lines up with it.
      </p>
    );
  }
  if (!hit) return <p role="status">The motif {excerpt(query)} is on neither strand.</p>;
  const length = hit.parts.reduce((sum, { start, end }) => sum + end - start, 0);
  return (
    <p role="status" data-testid="hit">
      {sought === "motif" && "The motif "}
      <b>{excerpt(hit.name)}</b>
      {hit.name ? " is at " : "At "}
      <b>{place}</b>: {counted(length, "base")} on the {hit.parts[0]?.strand === "-" ? "−" : "+"} strand.
      {inReference && ` It is a feature of the reference, at ${inReference[1]}.`}
    </p>
  );
}

export function Search({ scene }: BodyProps) {
  const { setup } = scene.run;
  // The reference is opened too, so that its genes can be searched for.
  const job = useJob((context) => openBoth(context.engine(), setup), pairInputs(setup));
  const opened = resultOf(job);
  const { find: query = "", hit: number } = state.value;
  const ask = () => (opened && query ? answerOf(opened.engine, query, Number(number ?? 1) - 1) : undefined);
  const latest = useLatest(ask, opened ?? scene.run, [query, number]);
  const answer = opened && latest?.query === query ? latest : undefined;
  const { hit, count = 0, index = 0 } = answer ?? {};

  // The plot zooms to a new hit. It does not zoom when a link names the hit, because the link has its own
  // zoom.
  const isAsked = useRef(false);
  useEffect(() => {
    if (!hit || !(isAsked.current || number === undefined)) return;
    const bases = spanOf(hit);
    isAsked.current = false;
    const zoom = zoomAround(bases, scene.run.summary.bases);
    update({ hit: String(index + 1), zoom, sel: String(bases.start + 1) }, "search");
  }, [answer]);
  useSpotlight(hit && [{ span: spanOf(hit), role: "phrase" }], [answer]);
  const step = (to: number) => {
    isAsked.current = true;
    update({ hit: String(to + 1) }, "search");
  };

  // This box has just replaced the one in the summary, so it takes the focus.
  const box = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (number === undefined && state.value.mode !== "embed") box.current?.querySelector("input")?.focus();
  }, []);
  const onFind = (typed: string) => (typed === query && count > 1 ? step((index + 1) % count) : find(typed));
  return (
    <Frame
      tools={
        <span ref={box}>
          <SearchBox defaultValue={query} onFind={onFind} />
        </span>
      }
    >
      <div class="toolbar found">
        <JobStatus job={job} />
        {answer && <Told answer={answer} />}
        {opened && !query && <p class="muted">Try lacZ, 1000..2000, 1.2Mb or GAATTC, and press Enter.</p>}
        {count > 0 && <Stepping noun="hit" index={index} total={count} onStep={step} />}
        {opened && hit && <SequenceExport opened={opened} locus={hit} />}
      </div>
    </Frame>
  );
}
