// The table of the copies that the player has made, with a verdict on each.

import type { PlayedPhrase, Score } from "../../engine/types";
import type { GameScene } from "../../results/game";
import { type Column, Table } from "../../ui/table";
import { CsvItem, Frame } from "../frame";
import { type Panel, tableRoom } from "../panel";

export const lengthOf = ({ bases }: PlayedPhrase) => bases.end - bases.start;

function columnsOf(letters: string): Column<PlayedPhrase>[] {
  const verdict = (phrase: PlayedPhrase) => {
    if (phrase.source === undefined) return "✗ not legal: it does not occur earlier, so it is spelled out";
    return `✓ copy of ${phrase.source + 1}–${phrase.source + lengthOf(phrase)}${phrase.bits > phrase.spelled_bits ? ", but it does not pay" : ""}`;
  };
  return [
    { key: "start", isMinor: true, title: "Start", digits: 0, value: ({ bases }) => bases.start + 1 },
    {
      key: "phrase",
      title: "Phrase",
      value: ({ bases }) => letters.slice(bases.start, bases.end),
      show: ({ bases }) => <code class="clipped">{letters.slice(bases.start, bases.end)}</code>,
    },
    {
      key: "verdict",
      title: "Verdict",
      value: verdict,
      show: (phrase) => <span class="wraps">{verdict(phrase)}</span>,
    },
    { key: "bits", title: "Bits", digits: 2, value: (phrase) => phrase.bits },
    {
      key: "spelled",
      isMinor: true,
      title: "Spelled out",
      digits: 2,
      value: (phrase) => phrase.spelled_bits,
    },
  ];
}

const copiesOf = ({ phrases }: Score) => phrases.filter((phrase) => lengthOf(phrase) > 1);

export const moves: Panel<GameScene> = {
  id: "moves",
  name: "Your copies",
  reading:
    "A copy is legal if the same letters also start earlier. It saves bits if its pointer costs less than its letters.",
  // The height is fixed, so that the board does not move while the player adds copies.
  room: () => ({ ...tableRoom(2), grow: 1 }),
  Body({ scene: { score } }) {
    const table = { caption: "Your copies", columns: columnsOf(score.letters), rows: copiesOf(score) };
    return (
      <Frame menu={<CsvItem table={() => table} />}>
        {table.rows.length > 0 ? <Table {...table} /> : <p class="muted">None yet.</p>}
      </Frame>
    );
  },
};
