// Wraps Web Storage, which throws if it is switched off or full. It holds settings and the state of one tab.
// A user's work goes to store.ts instead.

type Kind = "localStorage" | "sessionStorage";

const named = (key: string) => `bits-per-base-${key}`;

export function recall(kind: Kind, key: string): string | undefined {
  try {
    return globalThis[kind].getItem(named(key)) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keysIn(kind: Kind): string[] {
  try {
    const ours = Object.keys(globalThis[kind]).filter((key) => key.startsWith(named("")));
    return ours.map((key) => key.slice(named("").length));
  } catch {
    return [];
  }
}

/** Stores a value, or removes the key if the value is `undefined`. Returns whether it succeeded. */
export function store(kind: Kind, key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) globalThis[kind].removeItem(named(key));
    else globalThis[kind].setItem(named(key), value);
    return true;
  } catch {
    return false;
  }
}
