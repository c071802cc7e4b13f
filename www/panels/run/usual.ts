// Chooses the default panels of a run. They depend on what the user has brought.

import type { RunScene } from "../../results/scene";
import { state } from "../../state/address";
import { MOST_LETTERS } from "../../state/letters";
import { viewOf } from "../../state/link";
import { isCustomModel } from "../../state/models";
import { hasFeatures } from "../features";
import { hasCopies } from "./copies";

/** A sequence up to this length fits in a few lines, so its text comes first. */
const SHORT_BASES = 200;
/** An example shorter than this has one thing to show, so it needs no list of findings. */
const SHORT_EXAMPLE_BASES = 2000;

/** Returns whether a single result is shown in one of `views`, and is not being stepped through. */
function isPlainRun({ run, all, stepping }: RunScene, views = ["explore"]): boolean {
  const { mode, lift, lesson } = state.value;
  const isStepped = stepping !== undefined || lift !== undefined;
  const isExplored = views.includes(viewOf(state.value)) && mode !== "embed" && !lesson;
  return isExplored && all.length === 1 && !isStepped && !isCustomModel(run.setup);
}

function hasFindings({ run: { summary, setup, reference } }: RunScene): boolean {
  const least = setup.source.keys.example ? SHORT_EXAMPLE_BASES : SHORT_BASES;
  return summary.alphabet === "dna" && summary.bases > least && !reference;
}

/** Returns the id of the list that is placed beside the dash notation, if there is one. */
function listOf(scene: RunScene): string | undefined {
  if (!isPlainRun(scene)) return undefined;
  if (scene.run.outcome.account.some(({ kind }) => kind === state.value.part)) return "stretches";
  return hasFindings(scene) ? "findings" : undefined;
}

export const hasList = (scene: RunScene) => listOf(scene) !== undefined;

export function usualRunPanels(scene: RunScene, isNarrow: boolean): string[] {
  const { run, all, stepping, selected } = scene;
  const { smooth, lift, sel, find, row } = state.value;
  if (lift !== undefined) return ["gain", "dash"];
  const isAlone = all.length === 1;
  const list = listOf(scene);
  const isPair = isPlainRun(scene, ["explore", "relate"]) && run.reference !== undefined && !list;
  const curves = [run.usesReference && !list && !isPair && "map", "gain"];
  const tracks = [
    smooth !== undefined && "profile",
    isAlone && run.outcome.tracks.length > 0 && "states",
    isAlone && hasCopies(scene) && !run.reference && "copies",
    hasFeatures(scene) && "features",
  ];
  const text = [
    list,
    "dash",
    isPlainRun(scene) && run.summary.bases <= MOST_LETTERS && "letters",
    stepping?.isArithmetic && "interval",
    // The findings stay below the window while a part of the account is shown, so that their search is kept.
    list === "stretches" && hasFindings(scene) && "findings",
    list === "findings" && row !== undefined && "finding",
    sel !== undefined && run.outcome.has_mutations && selected?.alignment && "alignment",
  ];
  let order = [curves, tracks, text];
  // A phone has room for two panels, and one of them should be the text or its list.
  if (isNarrow || list) order = [curves, text, tracks];
  if (stepping || (run.summary.bases <= SHORT_BASES && !list)) order = [text, curves, tracks];
  const chosen = state.value.change !== undefined && "aligned";
  const pair = isNarrow ? ["differences", chosen, "pair-dots"] : ["differences", "pair-dots", chosen];
  const first = [find !== undefined && "search", ...(isPair ? pair : [])];
  return [...first, ...order.flat()].filter((id) => typeof id === "string");
}
