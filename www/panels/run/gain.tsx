// The gain curve, raw and lifted, as in figure 2 of Delgrange and Rivals.

import type { ComponentChildren } from "preact";
import type { Kind, Viewport } from "../../engine/types";
import { drawGain, type Gain, type Point } from "../../plots/gain";
import type { Label } from "../../plots/labels";
import type { Key } from "../../plots/pen";
import { pixelRow } from "../../plots/pixels";
import type { Axis } from "../../results/axis";
import { type Listing, labelOf } from "../../results/listing";
import type { Coded } from "../../results/run";
import type { Contender, RunScene } from "../../results/scene";
import type { Stretches } from "../../results/stretches";
import { state, update } from "../../state/address";
import { isCovered, unlessCovered } from "../../state/covers";
import { ACCOUNT_KINDS } from "../../ui/account-kinds";
import { counted, inBits } from "../../ui/format";
import { KIND_NAMES, REPEAT_KINDS } from "../../ui/kinds";
import { useLatest } from "../../ui/latest";
import { Item } from "../../ui/menu";
import type { Figures } from "../../ui/table";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { LiftSteps } from "./lifting";

const GAIN_READING =
  "The curve adds up the bits saved, from left to right. It rises where the algorithm finds a pattern, and falls where it loses bits.";

/** The engine gives triples of position, raw gain and lifted gain. */
function curveIn(triples: Float64Array, which: "raw" | "lifted"): Point[] {
  const at = (index: number) => triples[index] ?? 0;
  return Array.from({ length: triples.length / 3 }, (_, point) => [
    at(3 * point),
    at(3 * point + (which === "raw" ? 1 : 2)),
  ]);
}

const figures = ({ curves }: Gain): Figures => [
  ["Curve", "Bases coded", "Bits saved"],
  curves.flatMap(({ name, points }) =>
    points.flatMap(([position, gain]) => (Number.isInteger(position) ? [[name, position, gain]] : [])),
  ),
];

/** A lesson hides the what-if curve unless its step asks for it. */
function curvesShown(areRupturesWritten: boolean): { raw: boolean; lifted: boolean } {
  const { curve, lesson } = state.value;
  const chosen = curve ?? (lesson && !areRupturesWritten ? "coded" : "both");
  const only = chosen === "coded" ? (areRupturesWritten ? "lifted" : "raw") : chosen;
  return { raw: only !== "lifted", lifted: only !== "raw" };
}

/** Names the runs that have no cost per base, so that nobody reads meaning into their straight lines. */
export function OnlyTotals({ runs }: { runs: (Coded & { name?: string })[] }) {
  const spread = runs.filter(({ outcome }) => !outcome.savings.best_tenth);
  if (spread.length === 0) return null;
  const who = runs.length > 1 ? spread.map(({ name }) => name).join(" and ") : "this algorithm";
  return (
    <p class="readout muted" data-testid="only-total">
      With {who} only the total size is known. The straight line only spreads the total evenly.
    </p>
  );
}

const savedBy = ({ outcome: { report } }: Coded) =>
  unlessCovered("size", inBits(report.plain_bits * report.bases - report.model_bits));

interface Props {
  coded: Coded;
  axis: Axis;
  title?: string;
  below?: ComponentChildren;
  /** If this is true, the user can step through the lifting. */
  isLiftable?: boolean;
  /** The largest of these findings are named on the curve. */
  listing?: Listing;
  /** These stretches are shaded instead of the kinds of phrase. */
  stretches?: Stretches;
}

const labelsOf = ({ rows, run }: Listing): Label[] =>
  rows.map((row) => ({ position: (row.start + row.end) / 2, text: () => labelOf(row, run) }));

export function GainPlot({ coded, axis, title, below, isLiftable, listing, stretches }: Props) {
  const { engine, outcome } = coded;
  const written = outcome.ruptures_written;
  const lifted = useLatest(() => engine.ask((api) => api.lifted()), engine, [outcome]);
  const shown = curvesShown(written);
  const [real, other] = written ? (["lifted", "raw"] as const) : (["raw", "lifted"] as const);
  const ruptures = lifted && !isCovered("ruptures") ? counted(lifted.ruptures, "rupture") : "ruptures";
  const otherEnd =
    lifted && `: ${unlessCovered("size", inBits(written ? lifted.raw_gain : lifted.lifted_gain))}`;
  const names = { [real]: "as coded", [other]: written ? "without ruptures" : `what if it had ${ruptures}` };
  const shaded = outcome.kinds.flatMap(([kind, bases], row) =>
    bases > 0 &&
    !isCovered("place") &&
    !stretches &&
    (REPEAT_KINDS.includes(kind) || (kind === "rupture" && shown.lifted))
      ? [{ kind, row }]
      : [],
  );
  const nameOf = (kind: Kind) => (kind === "rupture" ? ruptures : KIND_NAMES[kind]);
  const part = stretches && ACCOUNT_KINDS[stretches.part.kind];
  const keys: (Key | false)[] = [
    shown[real] && ["ink", `${names[real]}: ${savedBy(coded)}`, "line"],
    shown[other] &&
      lifted?.ruptures !== 0 && [
        written ? "faint" : "rupture",
        `${names[other]}${otherEnd ?? ""}`,
        written ? "line" : "dashed",
      ],
    ...shaded.map(({ kind }): Key => [kind, nameOf(kind)]),
    part !== undefined && [part.colour, part.name],
  ];
  const load = async (viewport: Viewport): Promise<Gain> => {
    const [{ points, ruptures: shares }, kinds] = await Promise.all([
      engine.ask((api) => api.gain(viewport)),
      engine.ask((api) => api.kinds(viewport)),
    ]);
    const curve = (which: "raw" | "lifted") => ({
      name: names[which] ?? "",
      points: curveIn(points, which),
      colour: which === real ? "ink" : written ? "faint" : "rupture",
      isDashed: which === other && !written,
      ruptures: which === "lifted" && written ? shares : undefined,
    });
    return {
      curves: [other, real].filter((which) => shown[which]).map(curve),
      zones: shaded.map(({ kind, row }) => ({ kind, shares: pixelRow(kinds, row, viewport) })),
      highlight: part && {
        colour: part.colour,
        shares: await engine.ask((api) => api.stretchShares(viewport)),
      },
      labels: listing && !isCovered("place") ? labelsOf(listing) : [],
    };
  };
  const menu = (
    <>
      <Item isOn={shown[other]} action={() => update({ curve: shown[other] ? "coded" : "both" })}>
        {written ? "Show the curve without ruptures" : "Show what lifting would save"}
      </Item>
      {isLiftable && (
        <Item action={() => update({ lift: "0", step: undefined })}>Step through the lifting</Item>
      )}
    </>
  );
  return (
    <Plot
      {...{ title, axis, menu, load, figures }}
      label={`Gain curve. It ends at ${savedBy(coded)}${written ? `, with ${ruptures}` : ""}.`}
      keys={keys.filter((key) => key !== false)}
      inputs={[outcome, shown.raw, shown.lifted, ruptures, shaded.length, listing, stretches]}
      draw={drawGain}
      below={below ?? <OnlyTotals runs={[coded]} />}
    />
  );
}

function LiftingPlot({ scene: { run, axis, lifting } }: { scene: RunScene }) {
  const showsRaw = curvesShown(run.outcome.ruptures_written).raw;
  if (!lifting) return null;
  const keys: Key[] = [
    ["faint", "without ruptures", "line"],
    ["ink", "best so far", "line"],
    ["rupture", "ruptures so far", "line"],
    ["series-4", "potential ruptures", "line"],
  ];
  const load = async (viewport: Viewport): Promise<Gain> => {
    const { points, ruptures } = await run.engine.ask((api) => api.lifting(viewport));
    const done = curveIn(points, "lifted").filter(([position]) => position <= lifting.position);
    return {
      curves: [
        ...(showsRaw ? [{ name: "without ruptures", points: curveIn(points, "raw"), colour: "faint" }] : []),
        ...lifting.candidates.map((corners) => ({
          name: "potential rupture",
          points: corners,
          colour: "series-4",
        })),
        { name: "best so far", points: done, colour: "ink", ruptures },
      ],
      zones: [{ kind: "rupture", shares: ruptures }],
    };
  };
  return (
    <Plot
      {...{ axis, load, figures }}
      label={`Gain curve, lifted as far as base ${lifting.position}.`}
      keys={keys.slice(showsRaw ? 0 : 1)}
      owner={run.engine}
      inputs={[lifting, showsRaw]}
      draw={drawGain}
      below={<LiftSteps step={lifting} length={run.summary.bases} />}
    />
  );
}

function PinnedPlot({ scene: { all, axis } }: { scene: RunScene }) {
  const curveOf = async ({ engine, outcome, name, colour }: Contender, viewport: Viewport) => {
    const { points } = await engine.ask((api) => api.gain(viewport));
    return { name, colour, points: curveIn(points, outcome.ruptures_written ? "lifted" : "raw") };
  };
  return (
    <Plot
      {...{ axis, figures }}
      label={`Gain curves of ${all.map(({ name }) => name).join(" and ")}.`}
      keys={all.map((contender) => [contender.colour, `${contender.name}: ${savedBy(contender)}`, "line"])}
      owner={all}
      load={async (viewport) => ({
        curves: await Promise.all(all.map((contender) => curveOf(contender, viewport))),
      })}
      draw={drawGain}
      below={<OnlyTotals runs={all} />}
    />
  );
}

export const gain: Panel<RunScene> = {
  id: "gain",
  name: "Bits saved so far",
  reading: GAIN_READING,
  isOnAxis: true,
  room: ({ lifting, all }, isNarrow) => ({
    least: (isNarrow ? 150 + 18 * (all.length - 1) : 140) + (lifting ? (isNarrow ? 130 : 80) : 0),
    grow: 3,
  }),
  Body({ scene }) {
    if (scene.lifting) return <LiftingPlot scene={scene} />;
    if (scene.all.length > 1) return <PinnedPlot scene={scene} />;
    const { run, axis, listing, stretches } = scene;
    return <GainPlot coded={run} {...{ axis, listing, stretches }} isLiftable />;
  },
};
