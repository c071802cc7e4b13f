// The panels of a run, and which of them it shows unless others are chosen.

import type { RunScene } from "../../results/scene";
import { state } from "../../state/address";
import { features, hasFeatures } from "../features";
import { FINDING_PANELS } from "../findings/catalog";
import type { Panel } from "../panel";
import { alignment } from "./alignment";
import { copies, hasCopies } from "./copies";
import { dash } from "./dash";
import { differences } from "./differences";
import { families } from "./families";
import { gain } from "./gain";
import { interval } from "./interval";
import { map } from "./map";
import { phrases } from "./phrases";
import { profile } from "./profile";
import { states } from "./states";

export const RUN_PANELS: Panel<RunScene>[] = [
  gain,
  dash,
  profile,
  copies,
  phrases,
  features,
  states,
  map,
  differences,
  families,
  alignment,
  interval,
  ...FINDING_PANELS,
];

/** A sequence up to this long fits in a few lines, which are then what there is to see. */
const SHORT_BASES = 200;

export function usualRunPanels(scene: RunScene, isNarrow: boolean): string[] {
  const { run, all, stepping, selected } = scene;
  const { smooth, lift, sel, find } = state.value;
  if (lift !== undefined) return ["gain", "dash"];
  const isAlone = all.length === 1;
  const curves = [run.reference && "map", "gain"];
  const tracks = [
    smooth !== undefined && "profile",
    isAlone && run.outcome.tracks.length > 0 && "states",
    isAlone && hasCopies(scene) && !run.reference && "copies",
    hasFeatures(scene) && "features",
  ];
  const text = [
    "dash",
    stepping?.isArithmetic && "interval",
    sel !== undefined && run.outcome.has_mutations && selected?.alignment && "alignment",
  ];
  const isTextFirst = stepping || run.summary.bases <= SHORT_BASES;
  // A phone has room for two panels, and the text is one of them.
  const order = isTextFirst
    ? [text, curves, tracks]
    : isNarrow
      ? [curves, text, tracks]
      : [curves, tracks, text];
  return [find !== undefined && "search", ...order.flat()].filter((id) => typeof id === "string");
}
