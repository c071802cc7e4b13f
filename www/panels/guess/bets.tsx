// The player bets on the next base, and pays the bits that an arithmetic coder would.

import { useState } from "preact/hooks";
import { BASES, CONFIDENCE_LEVELS, type GuessScene } from "../../results/guessing";
import { state, update } from "../../state/address";
import { decimal, inBits } from "../../ui/format";
import { Item } from "../../ui/menu";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { Tape } from "./tape";

/** This is two bits, plus a margin for the coder's rounding. */
const PLAIN_BITS = 2.001;

function Body({ scene: { letters, paid, prices } }: { scene: GuessScene }) {
  const [level, setLevel] = useState(1);
  const percent = CONFIDENCE_LEVELS[level]?.percent;
  const [right = 0, wrong = 0] = prices[level] ?? [];
  const hasNext = paid.length < letters.length;
  const bet = (base: string) => {
    const { bets = "" } = state.value;
    if (bets.replace(/\d/g, "").length < letters.length) update({ bets: bets + base + percent }, "bets");
  };
  const revealed = paid.map((bits, base) => ({
    letter: letters[base] ?? "",
    note: decimal(bits, 2),
    isCostly: bits > PLAIN_BITS,
  }));
  const controls = (
    <div class="stack">
      <div class="toolbar">
        {CONFIDENCE_LEVELS.map(({ name }, index) => (
          <button key={name} type="button" aria-pressed={index === level} onClick={() => setLevel(index)}>
            {name}
          </button>
        ))}
      </div>
      <p role="status">
        {hasNext
          ? `Your base gets a chance of ${percent}%. Pay ${inBits(right)} if it comes, and ${inBits(wrong)} if not.`
          : `That was the last of ${letters.length} bases.`}
      </p>
      <div class="toolbar">
        Bet on
        {BASES.map((base) => (
          <button
            key={base}
            type="button"
            class="primary base"
            aria-label={`Bet on ${base}`}
            disabled={!hasNext}
            onClick={() => bet(base)}
          >
            {base}
          </button>
        ))}
      </div>
    </div>
  );
  return (
    <Frame menu={<Item action={() => update({ bets: undefined })}>Start again</Item>}>
      <div class="guessing">
        {controls}
        <Tape {...{ revealed, hasNext }} />
      </div>
    </Frame>
  );
}

export const bets: Panel<GuessScene> = {
  id: "bets",
  name: "Bet on the next base",
  reading:
    "Say how sure you are, then pick a base. Under each base is what it cost you: few bits if you expected it, many if not.",
  room: (_, isNarrow) => ({ least: isNarrow ? 225 : 200, grow: 1 }),
  Body,
};
