// The player finds a hidden base by yes-or-no questions. Each answer is one bit.

import { useState } from "preact/hooks";
import { BASES, type GuessScene } from "../../results/guessing";
import { counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { type Revealed, Tape } from "./tape";

const QUESTIONS = [["A"], ["C"], ["G"], ["T"], ["A", "C"], ["A", "G"], ["A", "T"]];

const START = {
  found: [] as Revealed[],
  possible: BASES,
  answers: "",
  said: "The first base is hidden. Ask about it.",
};

function Body({ letters }: { letters: string }) {
  const [{ found, possible, answers, said }, setPlay] = useState(START);
  const hidden = letters[found.length];
  const ask = (about: string[]) => {
    const isYes = about.includes(hidden ?? "");
    const left = possible.filter((base) => about.includes(base) === isYes);
    const bits = answers + Number(isYes);
    const reply = `${isYes ? "Yes" : "No"}. So it is ${left.join(" or ")}`;
    if (left.length > 1) return setPlay({ found, possible: left, answers: bits, said: `${reply}.` });
    const revealed = { letter: hidden ?? "", note: bits, isCostly: bits.length > 2 };
    setPlay({
      ...START,
      found: [...found, revealed],
      said: `${reply}, after ${counted(bits.length, "question")}.`,
    });
  };
  const total = found.reduce((sum, { note }) => sum + note.length, 0);
  const splits = (about: string[]) => new Set(possible.map((base) => about.includes(base))).size === 2;
  const controls = (
    <div class="stack">
      <p role="status">
        {said} {found.length > 0 && <b>{`${counted(total, "bit")} for ${counted(found.length, "base")}.`}</b>}
      </p>
      <div class="toolbar">
        Is it
        {QUESTIONS.map((about) => (
          <button
            key={about.join()}
            type="button"
            disabled={!hidden || !splits(about)}
            onClick={() => ask(about)}
          >
            {about.join(" or ")}?
          </button>
        ))}
      </div>
    </div>
  );
  return (
    <Frame menu={<Item action={() => setPlay(START)}>Start again</Item>}>
      <div class="guessing">
        {controls}
        <Tape revealed={found} hasNext={hidden !== undefined} />
      </div>
    </Frame>
  );
}

export const questions: Panel<GuessScene> = {
  id: "questions",
  name: "Ask yes or no",
  reading: "Each answer is one bit: 1 for yes and 0 for no. Under each base are the answers that found it.",
  room: (_, isNarrow) => ({ least: isNarrow ? 210 : 170, grow: 1 }),
  Body: ({ scene: { letters } }) => <Body key={letters} letters={letters} />,
};
