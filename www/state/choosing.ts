// Changes the sequence or the reference. The page then makes its automatic choices again.

import { state, update } from "./address";
import { cancelArrival } from "./arrival";
import { fault } from "./faults";
import { hasSeparateDefault, type State, viewOf } from "./link";
import { firstChoice, pageChoices } from "./page-choices";
import { NO_FOCUS, NO_PART, NO_VIEW_SETTINGS, NO_WORDS, type View } from "./settings";
import { fromExample, type Source } from "./source";
import { changeOfView } from "./views";

export const TYPING = "typing";

export const NO_REFERENCE: Partial<State> = {
  reference: undefined,
  referenceAnnotations: undefined,
  "ref-record": undefined,
};

interface Options {
  gesture?: string;
  /** This is the view that suits the new sequences. The page opens it with its default panels. */
  view?: View;
}

/** Applies `changes`, and lets the page choose the algorithm again unless the user has chosen one. */
export function updateAndChoose(
  changes: Partial<State>,
  gesture?: string,
  choices = pageChoices.value,
): void {
  const next = { ...state.value, ...changes };
  const mayChoose = choices.algorithm !== undefined && !next.lesson && !hasSeparateDefault(viewOf(next));
  if (!mayChoose) {
    update(changes, gesture, choices);
    return;
  }
  const { method, status } = firstChoice(next);
  // One more typed letter seldom changes the choice, so the last choice is the best first guess.
  const guess = gesture === TYPING && status === "pending" ? { recipe: undefined } : method;
  update({ ...changes, ...guess }, gesture, { ...choices, algorithm: status });
}

export function chooseSource(source: Source, also?: Partial<State>, { gesture, view }: Options = {}): void {
  const current = state.value;
  const { isArranged } = pageChoices.value;
  // A user who edits one of several sequences still wants to compare them.
  const staysArranged = isArranged && gesture === TYPING && Boolean(current.reference ?? current.view);
  const nextView = view ?? (isArranged && !staysArranged ? "explore" : undefined);
  const moved = nextView && changeOfView(nextView);
  const rearranged = moved && { ...moved.changes, ...NO_VIEW_SETTINGS, ...NO_REFERENCE, curve: undefined };
  cancelArrival("source");
  fault.value = undefined;
  const changes = {
    source,
    annotations: undefined,
    ...NO_PART,
    ...NO_FOCUS,
    ...NO_WORDS,
    "ref-record": current.reference && current["ref-record"],
    ...rearranged,
    ...also,
  };
  const choices = moved ? { ...moved.choices, isArranged: view !== undefined } : pageChoices.value;
  // If the page has chosen the view, then the view's default algorithm is the page's choice too.
  const algorithm = view && choices.algorithm ? "made" : choices.algorithm;
  updateAndChoose(changes, gesture, { ...choices, algorithm });
}

export const chooseExample = (id: string) => chooseSource(fromExample(id));

export function chooseReference(reference: Source | undefined, gesture?: string): void {
  cancelArrival("reference");
  updateAndChoose({ ...NO_REFERENCE, reference }, gesture, { ...pageChoices.value, isArranged: false });
}

export function letPageChoose(): void {
  const { method, status } = firstChoice(state.value);
  update(method, undefined, { isArranged: pageChoices.value.isArranged, algorithm: status });
}
