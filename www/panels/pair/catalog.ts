// The panels for a sequence and its reference. Their code is fetched when one of them is first shown.

import type { RunScene } from "../../results/scene";
import { state } from "../../state/address";
import { viewOf } from "../../state/link";
import { lazy } from "../../ui/lazy";
import type { Panel, Room } from "../panel";

type Bodies = typeof import("./bodies");

const body = (name: keyof Bodies) => lazy<{ scene: RunScene }>(async () => (await import("./bodies"))[name]);

const lacks = ({ run }: RunScene) =>
  !run.reference && "There is no reference to compare with. Give the sequence one.";

/** The list and the dot plot fill the window, unless the user has asked for other panels. */
function room(_: RunScene, isNarrow: boolean): Room {
  const { show, change, find } = state.value;
  const isShared = (show ?? change ?? find) !== undefined || viewOf(state.value) === "relate";
  return { least: isShared ? (isNarrow ? 170 : 230) : 400, grow: 4, isHalf: true };
}

export const PAIR_PANELS: Panel<RunScene>[] = [
  {
    id: "differences",
    name: "What differs from the reference",
    reading: "Each row is a change, on the reference’s forward strand. Choose one to see it aligned.",
    room,
    lacks,
    Body: body("DifferenceList"),
  },
  {
    id: "pair-dots",
    name: "Dot plot of the two",
    reading: "A line is a stretch that aligns. Drag over a part to enlarge it.",
    room,
    lacks,
    Body: body("PairDots"),
  },
  {
    id: "aligned",
    name: "The two aligned",
    reading:
      "The chosen difference, on the reference’s forward strand. Each amino acid is shown at the middle of its codon.",
    room: () => ({ least: 124, grow: 0 }),
    lacks: (scene) =>
      lacks(scene) || (!state.value.change && "Choose a row among the differences to see it here."),
    Body: body("AlignedPair"),
  },
];
