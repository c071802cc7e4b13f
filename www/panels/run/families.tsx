// The genes that are related as proteins. The list is fetched when it is first shown.

import type { RunScene } from "../../results/scene";
import { lazy } from "../../ui/lazy";
import { type Panel, tableRoom } from "../panel";
import { hasKind } from "./copies";

const LEAST_ROWS = 5;

export const families: Panel<RunScene> = {
  id: "families",
  name: "Gene families",
  reading:
    "Genes of one family are joined by protein-level copies, directly or through others. A gene that is copied base by base is under Findings instead. Choose a row to see it aligned as amino acids.",
  room: () => tableRoom(Number.POSITIVE_INFINITY, LEAST_ROWS),
  lacks: (scene) =>
    !hasKind(scene, "protein") && "This run has no protein-level copies. Mix finds them at the level max.",
  Body: lazy(async () => (await import("./family-list")).FamilyList),
};
