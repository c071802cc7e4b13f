// The panel in which letters turn into bits. Its body is fetched when it is first shown.

import type { RunScene } from "../../results/scene";
import { isCovered } from "../../state/covers";
import { MOST_LETTERS } from "../../state/letters";
import { lazy } from "../../ui/lazy";
import type { Panel } from "../panel";

export const letters: Panel<RunScene> = {
  id: "letters",
  name: "Letters into bits",
  reading:
    "The strip under the letters is their code, and its length is their size. Bits per base is that size divided by the number of letters.",
  room({ run }, isNarrow) {
    if (run.summary.bases > MOST_LETTERS) return { least: isNarrow ? 170 : 120, grow: 0 };
    return { least: isNarrow ? 410 : 320, grow: 3 };
  },
  lacks: () =>
    isCovered("size", "place", "phrase", "ruptures", "finding") &&
    "This would give the answer away, so it is covered until you answer.",
  Body: lazy(async () => (await import("./body")).Letters),
};
