// The panels of a run.

import type { RunScene } from "../../results/scene";
import { features } from "../features";
import { FINDING_PANELS } from "../findings/catalog";
import { letters } from "../letters";
import { PAIR_PANELS } from "../pair/catalog";
import type { Panel } from "../panel";
import { alignment } from "./alignment";
import { copies } from "./copies";
import { dash } from "./dash";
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
  letters,
  profile,
  copies,
  phrases,
  features,
  states,
  map,
  ...PAIR_PANELS,
  families,
  alignment,
  interval,
  ...FINDING_PANELS,
];
