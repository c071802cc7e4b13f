// The panel of genes whose proteins are related. Its code is fetched when it is first shown.

import type { RunScene } from "../../results/scene";
import { lazy } from "../../ui/lazy";
import { type Panel, tableRoom } from "../panel";
import { hasKind } from "./copies";

const LEAST_ROWS = 5;

export const families: Panel<RunScene> = {
  id: "families",
  name: "Gene families",
  reading:
    "The genes of one family code for similar proteins. A gene whose bases are copied is listed among the findings instead. Choose a row to see it aligned as amino acids.",
  room: () => tableRoom(Number.POSITIVE_INFINITY, LEAST_ROWS),
  lacks: (scene) =>
    !hasKind(scene, "protein") && "This run has no protein-level copies. Mix finds them at the level max.",
  Body: lazy(async () => (await import("./family-list")).FamilyList),
};
