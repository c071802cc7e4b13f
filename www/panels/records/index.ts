// The panel that every view has. It reads the file for itself, and is fetched when first shown.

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
    "The file’s records and features, and a warning for whatever was mended or left out. A record’s length counts N and gaps too.",
  room: () => ({
    least: 190 + WARNING_HEIGHT * Math.min(MOST_WARNINGS_IN_VIEW, warningsOf(state.value).length),
    grow: 1,
  }),
  Body: lazy(async () => (await import("./body")).Records),
};

export const recordsOffers = offers([records], undefined);
