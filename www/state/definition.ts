import { signal } from "@preact/signals";

interface Definition {
  entry: { term: string; meaning: string };
  /** The definition is shown beside this element. */
  anchor: HTMLElement;
}

/** This is the definition of a term that is on screen. Only one is open at a time. */
export const openDefinition = signal<Definition | undefined>(undefined);
