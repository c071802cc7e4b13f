// The one state of the page, kept in step with the address bar.

import { signal } from "@preact/signals";
import { formatLink, parseLink, type State } from "./link";
import { DEFAULT_EXAMPLE, NO_FOCUS, NO_PART } from "./settings";
import { fromExample, type Source } from "./source";

export const state = signal<State>({
  source: fromExample(DEFAULT_EXAMPLE),
  algo: "",
  params: {},
});

/** Why the address could not be opened. While there is one, the page shows no result. */
export const linkError = signal<Error | undefined>(undefined);

/** Browsers limit how often the address may change, and a drag changes it at every frame. */
const SETTLE_MS = 200;
/** Changes of one gesture, this close together, make one step for Back. */
const GESTURE_MS = 1500;

let pending: { timer: number; push: boolean } | undefined;
let lastGesture = { name: "", at: 0 };

function writeAddress() {
  if (!pending) return;
  clearTimeout(pending.timer);
  const link = formatLink(state.value);
  if (link !== location.hash) history[pending.push ? "pushState" : "replaceState"](null, "", link);
  pending = undefined;
}

/** Changes the state. A `gesture` names a stream of changes, such as typing or zooming. */
export function update(changes: Partial<State>, gesture?: string): void {
  const now = performance.now();
  const continues = gesture === lastGesture.name && now - lastGesture.at < GESTURE_MS;
  if (!continues) writeAddress();
  lastGesture = { name: gesture ?? "", at: now };
  linkError.value = undefined;
  state.value = { ...state.value, ...changes };
  pending ??= { timer: window.setTimeout(writeAddress, SETTLE_MS), push: !continues };
  if (!continues) writeAddress();
}

export function chooseSource(source: Source, gesture?: string): void {
  const { source: old, reference, "ref-record": record } = state.value;
  if (old.isMissing && old.keys.sum === source.keys.sum) update({ source });
  else update({ source, ...NO_PART, ...NO_FOCUS, "ref-record": reference && record }, gesture);
}

/** The whole of `next` as the state, keeping a sequence that has not changed so that it is not run again. */
function replaced(next: State): State {
  const same = <T extends Source | undefined>(old: Source | undefined, fresh: T) =>
    old &&
    JSON.stringify(Object.entries(old.keys).sort()) ===
      JSON.stringify(Object.entries(fresh?.keys ?? {}).sort())
      ? old
      : fresh;
  return {
    ...next,
    source: same(state.value.source, next.source),
    reference: same(state.value.reference, next.reference),
  };
}

export function readAddress(options?: { trusting: boolean }): void {
  clearTimeout(pending?.timer);
  pending = undefined;
  lastGesture = { name: "", at: 0 };
  try {
    state.value = replaced(parseLink(location.hash, options));
    linkError.value = undefined;
  } catch (error) {
    linkError.value = error as Error;
  }
}

/** Goes to another whole state, as following a link would. With `reload`, its files are read again. */
export function goTo(next: State, { reload = false } = {}): void {
  const cleared = Object.fromEntries(Object.keys(state.value).map((key) => [key, undefined]));
  update({ ...cleared, ...(reload ? next : replaced(next)) });
}

export function followAddress(): void {
  state.value = parseLink("");
  readAddress();
  addEventListener("popstate", () => readAddress());
}
