// The state of the page, which is kept in step with the address bar.

import { batch, signal } from "@preact/signals";
import { cancelArrival } from "./arrival";
import { fault } from "./faults";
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

/** This says why the address could not be opened. While it is set, the page shows no result. */
export const linkError = signal<Error | undefined>(undefined);

/**
 * The welcome is shown while this is the open sequence. It is the first example, or what was typed in the
 * box.
 */
export const welcomeSource = signal<Source | undefined>(undefined);

/** This is true if the address names only a lesson's step. The lesson then supplies the other settings. */
export const isBareStep = signal(false);

/**
 * The address is written after this delay. A drag changes the state at every frame, and WebKit allows only
 * 100 changes of address in 30 seconds.
 */
const SETTLE_MS = 350;
/** Changes of one gesture that are closer together than this make one entry in the history. */
const GESTURE_MS = 1500;

/** The page stores this with each history entry that it makes. An entry without it is a followed link. */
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
  // An embedded page adds no history entries, because the Back button belongs to the page around it.
  const isStep = pending.push && state.value.mode !== "embed" && link !== location.hash;
  const entry: HistoryEntry = { pageChoices: pageChoices.value };
  try {
    history[isStep ? "pushState" : "replaceState"](entry, "", link);
    pending = undefined;
  } catch {
    // The browser has refused too many changes of address. The page goes on, and tries again later.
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

/** Once the user changes the algorithm or a parameter, the page stops choosing the algorithm. */
function choicesAfter(changes: Partial<State>): PageChoices {
  const { isArranged } = pageChoices.value;
  return "algo" in changes || "params" in changes ? { isArranged } : pageChoices.value;
}

/** Changes the state. A `gesture` names a series of changes, such as typing, that Back undoes in one step. */
export function update(changes: Partial<State>, gesture?: string, choices = choicesAfter(changes)): void {
  const now = performance.now();
  const continues = gesture === lastGesture.name && now - lastGesture.at < GESTURE_MS;
  if (!continues) writeAddress();
  lastGesture = { name: gesture ?? "", at: now };
  change(withRecipeInUse({ ...state.value, ...changes }), choices, { push: !continues, atOnce: !continues });
}

/** Replaces the page's first guess with the engine's choice of algorithm, without adding a history entry. */
export function settleChoice(method: Method): void {
  const choices: PageChoices = { ...pageChoices.value, algorithm: "made" };
  change({ ...state.value, ...method }, choices, { push: false, atOnce: pending === undefined });
}

/** Returns `next`, but reuses the sources that have not changed, so that they are not run again. */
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
  /** If this is true, the files are read again. */
  reload?: boolean;
  /** This says which parts of the new state the page chose, and not the user. */
  choices?: PageChoices;
}

/** Replaces the whole state, in the same way as following a link. */
export function goTo(next: State, { reload = false, choices = {} }: GoToOptions = {}): void {
  cancelArrival();
  writeAddress();
  lastGesture = { name: "", at: 0 };
  // A link to a bare step and the full state of that step share one history entry.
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
