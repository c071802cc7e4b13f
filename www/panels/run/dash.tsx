// The dash notation of a run, or of several side by side.

import { useState } from "preact/hooks";
import type { Outcome } from "../../engine/types";
import { Legend, Swatch } from "../../plots/legend";
import { zoomOf } from "../../plots/zoom";
import { marksOf, usePhrase } from "../../results/pointing";
import type { Coded } from "../../results/run";
import type { Contender, RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { isCovered } from "../../state/covers";
import { calloutMarks, type Mark } from "../../state/marks";
import { fileStem } from "../../state/names";
import { download } from "../../ui/download";
import { KIND_NAMES } from "../../ui/kinds";
import { useLatest } from "../../ui/latest";
import { lazy } from "../../ui/lazy";
import { Item } from "../../ui/menu";
import { MutationKeys } from "../../ui/mutations";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { DashText, type Scrolled } from "./text";
import { hasList } from "./usual";

const Steps = lazy(async () => (await import("./steps")).Steps);

export const DASH_READING =
  "The sequence as the algorithm wrote it, with a dash between phrases. Letters with no dash between them were coded as one piece.";

/** Texts of up to this many characters are stacked. Longer ones are placed side by side. */
const SHORT_TEXT = 600;

export function DashLegend({ outcomes }: { outcomes: Outcome[] }) {
  const kinds = new Set(
    outcomes.flatMap(({ kinds }) => kinds.flatMap(([kind, bases]) => (bases > 0 ? kind : []))),
  );
  kinds.delete("literal");
  return (
    <Legend keys={[...kinds].map((kind) => [kind, KIND_NAMES[kind]])}>
      {outcomes.some(({ has_mutations }) => has_mutations) && (
        <MutationKeys deletion={<span class="deleted-before">A</span>} />
      )}
    </Legend>
  );
}

export function SaveTextItem({ coded: { engine }, name }: { coded: Coded; name: string }) {
  const save = async () => download(await engine.ask((api) => api.dash()), `${name} dashes.txt`);
  return <Item action={save}>Save as text</Item>;
}

/**
 * Returns the base at which the text opens while nothing is selected. This is the chosen stretch or finding
 * if it is in view. Otherwise it is the best repeat in view, from the run that has the best repeat.
 */
function useOpening({ all, run, axis, lifting, site, stretches }: RunScene): number | undefined {
  const savingOf = ({ outcome }: Coded) => outcome.savings.best_repeat?.saving ?? -Infinity;
  const leader = all.reduce<Coded>(
    (best, contender) => (savingOf(contender) > savingOf(best) ? contender : best),
    run,
  );
  const [from, to] = zoomOf("zoom", axis.opened.summary.bases);
  const start = Math.floor(from);
  const end = Math.ceil(to);
  const isZoomed = state.value.zoom !== undefined;
  const inView = useLatest(
    () => (isZoomed ? leader.engine.ask((api) => api.bestRepeat({ start, end })) : undefined),
    leader.engine,
    [start, end, isZoomed],
  );
  if (isCovered("place")) return start;
  const chosen = (stretches?.rows[0] ?? site)?.bases.start;
  return (
    lifting?.position ??
    calloutMarks()[0]?.span.start ??
    (chosen !== undefined && chosen >= start && chosen < end ? chosen : undefined) ??
    (isZoomed ? (inView ?? start) : leader.outcome.savings.best_repeat?.bases.start)
  );
}

interface ColumnProps {
  scene: RunScene;
  contender: Contender;
  opening?: number;
  scrolled: [Scrolled | undefined, (scrolled: Scrolled) => void];
}

function Column({ scene, contender, opening, scrolled: [scrolled, onScrolled] }: ColumnProps) {
  const { engine, outcome, summary } = contender;
  const { focus, pointed, stepping, all } = scene;
  const within = (base?: number) => (base !== undefined && base < summary.bases ? base : undefined);
  const selected = usePhrase(engine, within(focus));
  const hovered = usePhrase(engine, within(pointed?.base));
  const cursor: Mark[] =
    stepping && focus !== undefined ? [{ span: { start: focus, end: focus + 1 }, role: "cursor" }] : [];
  const decoded = selected?.bases.end ?? (focus ?? 0) + 1;
  const undecoded: Mark[] =
    stepping?.isDecoder && decoded < summary.bases
      ? [{ span: { start: decoded, end: summary.bases }, role: "undecoded" }]
      : [];
  return (
    <div class="column">
      {all.length > 1 && (
        <h3>
          <Swatch colour={contender.colour} shape="line" /> {contender.name}
        </h3>
      )}
      <DashText
        {...{ engine, outcome }}
        selected={selected?.bases}
        {...(all.length > 1 && { scrolled, onScrolled, name: contender.name })}
        longest={Math.max(...all.map((other) => other.outcome.characters))}
        isPinned={engine !== scene.run.engine}
        focus={focus ?? opening}
        marks={[...calloutMarks(), ...marksOf(hovered ?? selected), ...cursor, ...undecoded]}
        onHover={(base) => scene.point(base, contender)}
        onPick={scene.select}
      />
    </div>
  );
}

const isShort = ({ all }: RunScene) => all.every(({ outcome }) => outcome.characters <= SHORT_TEXT);

export const dash: Panel<RunScene> = {
  id: "dash",
  name: "Dash notation",
  reading: DASH_READING,
  room(scene, isNarrow) {
    const { all, stepping } = scene;
    const stacked = all.length > 1 && (isNarrow || isShort(scene)) ? all.length : 1;
    const text = (isNarrow ? 72 : 50) + (all.length > 1 ? 20 : 0);
    const steps = stepping ? (isNarrow ? 170 : 130) : 0;
    const least = (isNarrow ? 70 : 40) + stacked * text + steps;
    if (hasList(scene) && !state.value.show) return { least, grow: 1, isHalf: true };
    return { least, grow: isShort(scene) ? stacked : 2.4 };
  },
  Body({ scene }) {
    const { run, all, stepping } = scene;
    const opening = useOpening(scene);
    const scrolled = useState<Scrolled>();
    const step = (side?: string) => () => update({ step: state.value.sel ?? "1", side, lift: undefined });
    return (
      <Frame
        legend={<DashLegend outcomes={all.map(({ outcome }) => outcome)} />}
        menu={
          <>
            {!stepping && <Item action={step()}>Step through the encoder</Item>}
            {!stepping && <Item action={step("decoder")}>Step through the decoder</Item>}
            <SaveTextItem coded={run} name={fileStem(run.setup)} />
          </>
        }
        below={stepping && <Steps stepping={stepping} length={run.summary.bases} />}
      >
        <div class={`columns ${isShort(scene) ? "stacked" : ""}`}>
          {all.map((contender, index) => (
            <Column key={all.length - index} {...{ scene, contender, opening, scrolled }} />
          ))}
        </div>
      </Frame>
    );
  },
};
