// What differs from the reference. The list is fetched when it is first shown.

import type { RunScene } from "../../results/scene";
import { lazy } from "../../ui/lazy";
import { type Panel, tableRoom } from "../panel";

const LEAST_ROWS = 5;

export const differences: Panel<RunScene> = {
  id: "differences",
  name: "What differs from the reference",
  reading:
    "Each row is a change from the reference to this sequence. A new stretch has no counterpart in the reference, and a lost one has none here. Choose a row to go there.",
  room: () => tableRoom(Number.POSITIVE_INFINITY, LEAST_ROWS),
  lacks: ({ run }) => !run.reference && "There is no reference to compare with. Give the sequence one.",
  Body: lazy(async () => (await import("./difference-list")).DifferenceList),
};
