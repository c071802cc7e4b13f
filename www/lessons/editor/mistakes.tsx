// The form in which an author writes responses to expected mistakes.

import type { Mistake, Page } from "../../state/lesson";
import { Select, TextField } from "../../ui/field";
import { questionKindOf } from "../checks";

interface Props {
  page: Page;
  change(changes: Partial<Page>): void;
}

export function Mistakes({ page, change }: Props) {
  const field = questionKindOf(page.check)?.mistakeField;
  if (!field) return null;
  const mistakes = page.mistakes ?? [];
  const choices = page.check?.choices as string[] | undefined;
  const firstWrongChoice = page.check?.right === 1 ? 2 : 1;
  const added: Mistake = { check: { [field]: choices ? firstWrongChoice : "" }, reply: "" };
  const form = (mistake: Mistake, index: number) => {
    const set = (changes: Partial<Mistake>) =>
      change({ mistakes: mistakes.with(index, { ...mistake, ...changes }) });
    const setAnswer = (answer: string | number) => set({ check: { ...mistake.check, [field]: answer } });
    const others = mistakes.toSpliced(index, 1);
    const answer = { label: `Mistake ${index + 1}`, value: String(mistake.check[field] ?? "") };
    return (
      <div key={index} class="stack">
        {choices ? (
          <Select {...answer} onChange={(number) => setAnswer(Number(number))}>
            {choices.map((text, at) => (
              <option key={at} value={at + 1}>{`${at + 1}. ${text}`}</option>
            ))}
          </Select>
        ) : (
          <TextField {...answer} onInput={setAnswer} />
        )}
        <TextField
          label={`Reply to mistake ${index + 1}`}
          rows={2}
          value={mistake.reply}
          onInput={(reply) => set({ reply })}
        />
        <button
          type="button"
          class="link"
          onClick={() => change({ mistakes: others.length > 0 ? others : undefined })}
        >
          Remove mistake {index + 1}
        </button>
      </div>
    );
  };
  return (
    <>
      {mistakes.map(form)}
      <button type="button" onClick={() => change({ mistakes: [...mistakes, added] })}>
        Add a reply to a mistake
      </button>
    </>
  );
}
