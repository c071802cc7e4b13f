// The one state of the page, kept in step with the address bar.

import { batch, signal } from "@preact/signals";
import { fault } from "../engine/faults";
import { cancelArrival } from "./arrival";
import { formatLink, parseLink, type State, sourcesOf, splitLink, withSources } from "./link";
import { forgetRequests } from "./models";
import { choiceRequests, type Method, type PageChoices, pageChoices } from "./page-choices";
import { withRecipeInUse } from "./recipes";
import { DEFAULT_EXAMPLE, WELCOME } from "./settings";
import { fromExample, isSameSource, type Source } from "./source";

export const state = signal<State>({
  source: fromExample(DEFAULT_EXAMPLE),
  algo: "",
  params: {},
});

/** Why the address could not be opened. While there is one, the page shows no result. */
export const linkError = signal<Error | undefined>(undefined);

/** The welcome is shown with this sequence: the example of a bare address, or what was typed in its box. */
export const welcomeSource = signal<Source | undefined>(undefined);

/** The address names a lesson's step and nothing else, so the rest is the lesson's to say. */
export const isBareStep = signal(false);

/** A drag changes the state at every frame, and WebKit allows 100 changes of address in 30 s. */
const SETTLE_MS = 350;
/** Changes of one gesture, this close together, make one step for Back. */
const GESTURE_MS = 1500;

/** What the page keeps with an entry of the history that it made. Any other entry is a link that was followed. */
interface HistoryEntry {
  pageChoices?: PageChoices;
}

const keptChoices = () => (history.state as HistoryEntry | null)?.pageChoices;

const WELCOME_CHOICES: PageChoices = { algorithm: "default", isArranged: true };

let pending: { timer: number; push: boolean } | undefined;
let lastGesture = { name: "", at: 0 };

function writeAddress() {
  if (!pending) return;
  clearTimeout(pending.timer);
  const link = formatLink(state.value);
  // An embedded figure leaves Back to the page around it.
  const isStep = pending.push && state.value.mode !== "embed" && link !== location.hash;
  const entry: HistoryEntry = { pageChoices: pageChoices.value };
  try {
    history[isStep ? "pushState" : "replaceState"](entry, "", link);
    pending = undefined;
  } catch {
    // Past the browser's allowance. The page goes on, and the address catches up.
    pending = { push: true, ...pending, timer: window.setTimeout(writeAddress, SETTLE_MS) };
  }
}

function change(
  next: State,
  choices: PageChoices,
  { push, atOnce }: { push: boolean; atOnce: boolean },
): void {
  batch(() => {
    linkError.value = undefined;
    isBareStep.value = false;
    if (choices.algorithm === "pending" && pageChoices.value.algorithm !== "pending") choiceRequests.value++;
    pageChoices.value = choices;
    state.value = next;
  });
  pending ??= { timer: window.setTimeout(writeAddress, SETTLE_MS), push };
  if (atOnce) writeAddress();
}

/** Whatever the person changes is no longer the page's choice. */
function choicesAfter(changes: Partial<State>): PageChoices {
  const { isArranged } = pageChoices.value;
  return "algo" in changes || "params" in changes ? { isArranged } : pageChoices.value;
}

/** Changes the state. A `gesture` names a stream of changes, such as typing or zooming. */
export function update(changes: Partial<State>, gesture?: string, choices = choicesAfter(changes)): void {
  const now = performance.now();
  const continues = gesture === lastGesture.name && now - lastGesture.at < GESTURE_MS;
  if (!continues) writeAddress();
  lastGesture = { name: gesture ?? "", at: now };
  change(withRecipeInUse({ ...state.value, ...changes }), choices, { push: !continues, atOnce: !continues });
}

/** Puts the engine's choice of algorithm in place of the first guess. Back does not stop at the guess. */
export function settleChoice(method: Method): void {
  const choices: PageChoices = { ...pageChoices.value, algorithm: "made" };
  change({ ...state.value, ...method }, choices, { push: false, atOnce: pending === undefined });
}

/** The whole of `next` as the state, keeping the sequences that have not changed so that they are not run again. */
function replaced(next: State): State {
  const known = sourcesOf(state.value).filter(({ isMissing }) => !isMissing);
  return withSources(next, (fresh) => known.find((old) => isSameSource(old, fresh)) ?? fresh);
}

export function readAddress(options?: { trusting: boolean }): void {
  clearTimeout(pending?.timer);
  pending = undefined;
  lastGesture = { name: "", at: 0 };
  cancelArrival();
  batch(() => {
    fault.value = undefined;
    try {
      const keys = [...splitLink(location.hash).keys()];
      state.value = replaced(parseLink(keys.length > 0 ? location.hash : WELCOME, options));
      if (keys.length === 0) welcomeSource.value = state.value.source;
      const ofLink: PageChoices = keys.includes("algo") ? {} : { algorithm: "default" };
      pageChoices.value = keys.length === 0 ? WELCOME_CHOICES : (keptChoices() ?? ofLink);
      isBareStep.value =
        keys.includes("lesson") &&
        keys.every((key) => /^(v|check|lesson|written|answers|page|mode)$/.test(key));
      linkError.value = undefined;
    } catch (error) {
      linkError.value = error as Error;
    }
  });
}

interface GoToOptions {
  /** The files are read again. */
  reload?: boolean;
  /** What in the new state is the page's choice, and not the person's. */
  choices?: PageChoices;
}

/** Goes to another whole state, as following a link would. */
export function goTo(next: State, { reload = false, choices = {} }: GoToOptions = {}): void {
  cancelArrival();
  writeAddress();
  lastGesture = { name: "", at: 0 };
  // A bare step and the state that it stands for are one place for Back.
  change(reload ? next : replaced(next), choices, { push: !isBareStep.value, atOnce: true });
}

export function showWelcome(): void {
  batch(() => {
    goTo(parseLink(WELCOME), { choices: WELCOME_CHOICES });
    welcomeSource.value = state.value.source;
  });
}

export function followAddress(): void {
  state.value = parseLink("");
  readAddress();
  window.addEventListener("popstate", () =>
    batch(() => {
      if (!keptChoices()) forgetRequests();
      readAddress();
    }),
  );
}
