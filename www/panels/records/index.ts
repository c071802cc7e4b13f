// The panel "What was read", which every view offers. It reads the file again, and is loaded on demand.

import { state } from "../../state/address";
import { warningsOf } from "../../state/warnings";
import { lazy } from "../../ui/lazy";
import { offers, type Panel } from "../panel";

const WARNING_HEIGHT = 22;
const MOST_WARNINGS_IN_VIEW = 4;

const records: Panel<undefined> = {
  id: "records",
  name: "What was read",
  reading:
    "The file’s records and features, and a warning for anything that was corrected or left out. A record’s length counts N and gaps too.",
  room: () => ({
    least: 190 + WARNING_HEIGHT * Math.min(MOST_WARNINGS_IN_VIEW, warningsOf(state.value).length),
    grow: 1,
  }),
  Body: lazy(async () => (await import("./body")).Records),
};

export const recordsOffers = offers([records], undefined);
