// Describes the phrase that is under the pointer, or else the selected phrase.

import type { ComponentChildren } from "preact";
import type { Detail } from "../../engine/types";
import { Swatch } from "../../plots/legend";
import { zoomAround } from "../../plots/zoom";
import { usePhrase } from "../../results/pointing";
import type { Contender, RunScene } from "../../results/scene";
import { update } from "../../state/address";
import { isCovered, unlessCovered } from "../../state/covers";
import { bits, counted, inBits } from "../../ui/format";
import { KIND_NAMES } from "../../ui/kinds";

interface Props {
  detail: Detail;
  areRupturesWritten: boolean;
  onPick(base: number): void;
}

export function PhraseDetail({ detail, areRupturesWritten, onPick }: Props) {
  const { kind, bases, place, letters, source, gains } = detail;
  const length = bases.end - bases.start;
  return (
    <span class="detail">
      <Swatch colour={kind} /> <b>{place}</b>{" "}
      <code class="wide-only">{letters + (length > letters.length ? "…" : "")}</code> {KIND_NAMES[kind]}
      {source && " of "}
      {source?.in_reference && `the reference’s ${source.place}`}
      {source && !source.in_reference && (
        <button type="button" class="link" onClick={() => onPick(source.bases.start)}>
          {source.place}
        </button>
      )}
      {length > 1 && `, ${counted(length, "base")}`}: <b>{inBits(detail.bits)}</b> in place of{" "}
      {bits(detail.plain_bits)}.{" "}
      <span class="muted wide-only">
        Saved up to {detail.gains_place}: {unlessCovered("size", inBits(gains[areRupturesWritten ? 1 : 0]))}.
      </span>
    </span>
  );
}

const HINT = "Point at the text or a plot to see what it costs. Scroll to zoom, and drag to pan.";

/** The text for the pointer is drawn over the text for the selection, so that the panels do not move. */
export function Readout({ scene, after }: { scene: RunScene; after?: ComponentChildren }) {
  const { run, all, pointed, selected, select } = scene;
  const current = all.at(-1);
  const contender = pointed?.run ?? all.at(-1);
  const hovered = usePhrase((contender ?? run).engine, pointed?.base);
  const described = (detail: Detail, of?: Contender) => (
    <>
      {all.length > 1 && `${of?.name}: `}
      <PhraseDetail
        detail={detail}
        areRupturesWritten={of?.outcome.ruptures_written ?? false}
        onPick={select}
      />{" "}
    </>
  );
  if (isCovered("phrase", "place"))
    return <p class="muted hint">A phrase’s figures are covered until you answer.</p>;
  const zoom = ({ bases }: Detail) => update({ zoom: zoomAround(bases, run.summary.bases) });
  return (
    <>
      {selected ? (
        <p data-testid={hovered ? undefined : "detail"}>
          {described(selected, current)}
          {after}
          <button type="button" class="link control wide-only" onClick={() => zoom(selected)}>
            Zoom to it
          </button>
        </p>
      ) : (
        <p class="muted hint">{HINT}</p>
      )}
      {hovered && (
        <p class="pointed" data-testid="detail">
          <span>{described(hovered, contender)}</span>
        </p>
      )}
    </>
  );
}
