// The spans that are highlighted in every plot and in the text.

import { signal } from "@preact/signals";
import type { Span } from "../engine/types";

/** A span that is highlighted in all plots, and in the text. */
export interface Mark {
  span: Span;
  role: "phrase" | "source" | "cursor" | "callout" | "undecoded";
  /** This number connects a callout with the text of a lesson. */
  number?: number;
}

/** These are the places that a lesson's text points at. Each is a span of bases, or a whole panel. */
export const callouts = signal<{ number: number; span?: Span; panel: string }[]>([]);

export const calloutMarks = (): Mark[] =>
  callouts.value.flatMap(({ number, span }) => (span ? { span, number, role: "callout" } : []));

/**
 * While this is set, every plot marks these spans (a search hit or a finding) instead of the selected phrase.
 */
export const spotlight = signal<Mark[] | undefined>(undefined);
