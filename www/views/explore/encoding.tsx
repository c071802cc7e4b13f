// The dash notation with its readout, and the pointing that links it to the plots.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Engine } from "../../engine/client";
import { useLatest } from "../../engine/latest";
import type { Detail, Outcome } from "../../engine/types";
import { Panel } from "../../plots/figure";
import type { Mark } from "../../plots/tracks";
import { state } from "../../state/address";
import { download, stem } from "../../ui/download";
import { MutationKey } from "../../ui/mutations";
import { AlignedCopy } from "./alignment";
import { DashText } from "./dash";
import { PhraseDetail } from "./detail";

function useDetail(engine: Engine, base: number | undefined): Detail | undefined {
  return useLatest(() => (base === undefined ? undefined : engine.ask((api) => api.detail(base))), engine, [
    base,
  ]);
}

function marksOf(detail?: Detail): Mark[] {
  if (!detail) return [];
  const { bases, source } = detail;
  const phrase: Mark = { span: bases, role: "phrase" };
  return source && !source.in_reference ? [{ span: source.bases, role: "source" }, phrase] : [phrase];
}

/** The selected phrase and the one under the pointer, which for the moment takes its place. */
export function usePointing(engine: Engine, focus: number | undefined, onPick: (base: number) => void) {
  const [hoveredBase, onHover] = useState<number>();
  const [selected, hovered] = [useDetail(engine, focus), useDetail(engine, hoveredBase)];
  return {
    focus,
    selected,
    shown: hovered ?? selected,
    marks: marksOf(hovered ?? selected),
    onHover,
    onPick,
  };
}

interface Props {
  title: string;
  engine: Engine;
  outcome: Outcome;
  pointing: ReturnType<typeof usePointing>;
  /** Where the text starts while nothing is selected. */
  from?: number;
  /** The base at which the encoder stands. */
  cursor?: number;
  tools?: ComponentChildren;
  children?: ComponentChildren;
}

export function Encoding({ title, engine, outcome, pointing, from, cursor, tools, children }: Props) {
  const { selected, shown, onHover, onPick } = pointing;
  const focus = pointing.focus ?? from;
  const marks: Mark[] =
    cursor === undefined
      ? pointing.marks
      : [...pointing.marks, { span: { start: cursor, end: cursor + 1 }, role: "cursor" }];
  const onMove = (by: -1 | 1) => {
    const next = !selected ? 0 : by > 0 ? selected.bases.end : selected.bases.start - 1;
    if (next >= 0 && next < outcome.report.bases) onPick(next);
  };
  const save = async () =>
    download(await engine.ask((api) => api.dash()), `${stem(state.value.source.name)} dashes.txt`);
  const saveButton = (
    <button type="button" aria-label="Save the dash notation as text" onClick={save}>
      Text
    </button>
  );
  return (
    <Panel title={title} tools={[tools, saveButton]}>
      <PhraseDetail detail={shown} onPick={onPick} />
      <DashText {...{ engine, outcome, focus, marks, onHover, onPick, onMove }} />
      {outcome.has_mutations && <MutationKey deletion={<span class="deleted-before">A</span>} />}
      {children}
      {selected?.alignment && <AlignedCopy detail={selected} alignment={selected.alignment} />}
    </Panel>
  );
}
