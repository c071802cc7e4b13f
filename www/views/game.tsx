import { resultOf, useJob } from "../engine/job";
import { board } from "../panels/game/board";
import { moves } from "../panels/game/moves";
import { offers } from "../panels/panel";
import { type GameScene, gameTableOf, hintsTaken, isWithin, opponentsOf, wasShown } from "../results/game";
import { Stage } from "../stage";
import { state } from "../state/address";
import { unlessCovered } from "../state/covers";
import { sequenceName } from "../state/names";
import { openSequence, sequenceInputs } from "../state/open";
import { counted, decimal } from "../ui/format";
import { Headline, isStale, Outcome, Summary } from "./frame";

function standing({ score, board: played }: GameScene): string {
  if (wasShown(played)) return "The optimum was shown, so this window does not count.";
  const hasMoved = score.phrases.length < score.letters.length;
  if (!hasMoved && !score.hint) return "No copy pays here, so there is nothing to find. Try a new window.";
  // On a window that a link has chosen, it may be impossible to beat some opponent.
  const next = opponentsOf(score).find(
    ({ bits, isBeaten }) => !isBeaten && isWithin(score.optimal_bits, bits),
  );
  if (next)
    return `Next, ${next.name}: ${unlessCovered("opponents", decimal(score.bits - next.bits, 2))} bits to find.`;
  const helped = hintsTaken() > 0 ? `, with ${counted(hintsTaken(), "hint")}` : "";
  return `✓ optimal${helped}: no parse is shorter.`;
}

function Standing({ scene }: { scene: GameScene }) {
  const { place } = scene.board;
  const name = sequenceName(state.value);
  const why = state.value.board === undefined ? `, since none worth playing was found in ${name}` : "";
  return (
    <div role="status">
      <Headline
        figure={decimal(scene.score.bits, 2)}
        unit="bits, your parse"
        testId="score"
        of={place ? name : "A made-up window"}
      >
        {`${place ? `, ${place}` : why}. ${standing(scene)}`}
      </Headline>
    </div>
  );
}

export function Game() {
  const current = state.value;
  const opening = useJob(({ engine }) => openSequence(engine(), current), sequenceInputs(current));
  const opened = resultOf(opening);
  const scoring = useJob(async () => {
    if (!opened) return undefined;
    const table = await gameTableOf(opened.engine, current);
    return {
      ...table,
      score: await opened.engine.ask((api) => api.score(table.board.letters, current.joins ?? "")),
    };
  }, [opened, current.board, current.joins]);
  const scene = scoring.value;
  return (
    <>
      <Summary>
        <Outcome job={scoring.error ? scoring : opening}>{scene && <Standing scene={scene} />}</Outcome>
      </Summary>
      {scene && (
        <Stage offers={offers([board, moves], scene)} usual={["board", "moves"]} isStale={isStale(opening)} />
      )}
    </>
  );
}
