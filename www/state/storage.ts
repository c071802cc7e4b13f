// Web storage, for settings and for what belongs to one tab. It throws where it is switched off or full.
// What a person writes goes to store.ts.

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

/** Says whether it could. Without a value, it forgets. */
export function store(kind: Kind, key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) globalThis[kind].removeItem(named(key));
    else globalThis[kind].setItem(named(key), value);
    return true;
  } catch {
    return false;
  }
}
