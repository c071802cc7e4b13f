// The panel that shows the interval of an arithmetic coder.

import type { RunScene } from "../../results/scene";
import { lazy } from "../../ui/lazy";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";

const Narrowing = lazy(async () => (await import("./narrowing")).Narrowing);

export const interval: Panel<RunScene> = {
  id: "interval",
  name: "The coder’s interval",
  reading:
    "In arithmetic coding each choice keeps a share of an interval, as large as its probability. Halving the interval costs one bit.",
  room: (_, isNarrow) => ({ least: isNarrow ? 250 : 215, grow: 0.5 }),
  lacks: ({ stepping }) => !stepping && "Step through the encoder to see this.",
  Body: ({ scene: { stepping } }) => (
    <Frame>
      <Scrolling label="The choices">
        {stepping?.step && <Narrowing step={stepping.step} isDecoder={stepping.isDecoder} />}
      </Scrolling>
    </Frame>
  ),
};
