// The board of "Beat the algorithm", on which the player places the dashes.

import { useRef, useState } from "preact/hooks";
import type { Hint, PlayedPhrase, Span } from "../../engine/types";
import {
  dealAgain,
  type GameScene,
  hintsTaken,
  joinsOf,
  opponentsOf,
  play,
  showOptimum,
  spelled,
  wasShown,
  withCopy,
} from "../../results/game";
import { unlessCovered } from "../../state/covers";
import { attempt } from "../../state/faults";
import { decimal } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { Item } from "../../ui/menu";
import { useRoom } from "../../ui/size";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { type Highlight, Letters } from "./letters";
import { lengthOf } from "./moves";

/** This is the size of a letter with its gap, in ems, and the range of the font size. */
const CELL = { width: 1.6, height: 1.6, least: 12, most: 30 };

function fontSizeFor(letters: number, width: number, height: number): number {
  const fits = (size: number) =>
    Math.floor(width / (CELL.width * size)) * Math.floor(height / (CELL.height * size)) >= letters;
  let size = CELL.most;
  while (size > CELL.least && !fits(size)) size -= 0.5;
  return size;
}

function priceOf(phrase: PlayedPhrase): string {
  const { source, bits, spelled_bits } = phrase;
  if (source === undefined)
    return `These ${lengthOf(phrase)} letters do not occur earlier, so they cannot be a copy.`;
  const saved = spelled_bits - bits;
  const verdict = `${saved > 0 ? "saves" : "loses"} ${decimal(Math.abs(saved), 2)}`;
  return `Copy of ${source + 1}–${source + lengthOf(phrase)}: ${decimal(bits, 2)} bits in place of ${decimal(spelled_bits, 2)}. It ${verdict}.`;
}

/** The first hint marks where a copy starts, and the second marks the whole copy. */
function hinted({ bases, is_missing }: Hint, depth: number): [Span, string] {
  if (!is_missing) return [bases, "Hint: the best parse does not use the marked copy."];
  if (depth > 1) return [bases, "Hint: make the marked letters one copy."];
  return [{ start: bases.start, end: bases.start + 1 }, "Hint: a good copy starts at the marked letter."];
}

function Opponents({ scene: { score, board } }: { scene: GameScene }) {
  return (
    <ul class="legend" aria-label="Opponents">
      {opponentsOf(score).map(({ name, bits, isBeaten }) => {
        const isWon = isBeaten && !wasShown(board) && score.phrases.length < score.letters.length;
        return (
          <li key={name} class={isWon ? "verified" : undefined}>
            {isWon ? "✓" : "○"} {name}: {unlessCovered("opponents", decimal(bits, 2))}
          </li>
        );
      })}
    </ul>
  );
}

function Body({ scene }: { scene: GameScene }) {
  const { engine, board, score } = scene;
  const joins = joinsOf(board);
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useRoom(element);
  const phraseOver = async (span: Span) => {
    const { phrases } = await engine.ask((api) => api.score(board.letters, spelled(withCopy(joins, span))));
    return phrases.find((phrase) => phrase.bases.start === span.start && lengthOf(phrase) > 1);
  };
  const [dragged, setDragged] = useState<Span>();
  const priced = useLatest(() => dragged && phraseOver(dragged), engine, [dragged?.start, dragged?.end]);
  const [last, setLast] = useState<PlayedPhrase>();
  const [asked, setAsked] = useState<{ start: number; depth: number }>();
  const hint =
    score.hint && asked?.start === score.hint.bases.start ? hinted(score.hint, asked.depth) : undefined;

  const drop = (span: Span) =>
    attempt(async () => {
      const phrase = await phraseOver(span);
      setLast(phrase);
      if (phrase?.legal) play(scene, withCopy(joins, span));
    });
  const undo = (base: number) => {
    const { start = 0, end = 0 } = score.phrases.find(({ bases }) => base < bases.end)?.bases ?? {};
    setLast(undefined);
    if (end - start > 1)
      play(
        scene,
        joins.map((isJoined, gap) => isJoined && (gap < start || gap >= end)),
      );
  };
  const askForHint = () => {
    const start = score.hint?.bases.start ?? 0;
    setAsked({ start, depth: hint ? 2 : 1 });
    setLast(undefined);
    if (!wasShown(board)) play(scene, joins, { help: String(hintsTaken() + 1) });
  };

  const shown = dragged ? priced : last;
  const source =
    shown?.source === undefined ? undefined : { start: shown.source, end: shown.source + lengthOf(shown) };
  const highlights = [
    source && { span: source, role: "source" },
    dragged && { span: dragged, role: "dragged" },
    hint && { span: hint[0], role: "hinted" },
  ].filter((highlight): highlight is Highlight => highlight !== undefined);
  const below = (
    <div class="board-foot">
      <p role="status" data-testid="price">
        {shown
          ? priceOf(shown)
          : (hint?.[1] ?? "Drag over letters that also occur earlier. Tap a copy to undo it.")}
      </p>
      <span class="buttons">
        <button type="button" disabled={!score.hint || (hint && asked?.depth === 2)} onClick={askForHint}>
          Hint
        </button>
        <button type="button" class="outside-lessons" onClick={() => attempt(() => dealAgain(scene))}>
          New window
        </button>
      </span>
    </div>
  );
  const menu = (
    <>
      <Item action={() => play(scene, [])}>Start again</Item>
      <Item about="After this, you cannot win this window." action={() => showOptimum(scene)}>
        Show the optimum
      </Item>
    </>
  );
  return (
    <Frame {...{ below, menu }} legend={<Opponents scene={scene} />}>
      <div
        ref={element}
        class="fills"
        style={{ fontSize: `${fontSizeFor(board.letters.length, width, height) / 16}rem` }}
      >
        <Letters
          {...{ score, joins, highlights }}
          onDrag={setDragged}
          onDrop={drop}
          onTap={undo}
          onToggle={(gap) => play(scene, joins.with(gap, !joins[gap]))}
        />
      </div>
    </Frame>
  );
}

export const board: Panel<GameScene> = {
  id: "board",
  name: "Place the dashes",
  reading:
    "Letters with no dash between them are one copy of an earlier stretch. A single base costs log₂ 5 bits; a copy costs that, and then its start and its length.",
  room: (_, isNarrow) => ({ least: isNarrow ? 400 : 240, grow: 3 }),
  Body: ({ scene }) => <Body key={scene.board.letters} scene={scene} />,
};
