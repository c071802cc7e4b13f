// The phrase that is selected or under the pointer. It connects the plots with the text.

import type { Engine } from "../engine/client";
import type { Detail } from "../engine/types";
import type { Mark } from "../state/marks";
import { useLatest } from "../ui/latest";

export function usePhrase(engine: Engine, base: number | undefined): Detail | undefined {
  return useLatest(() => (base === undefined ? undefined : engine.ask((api) => api.detail(base))), engine, [
    base,
  ]);
}

export function marksOf(detail?: Detail): Mark[] {
  if (!detail) return [];
  const { bases, source } = detail;
  const phrase: Mark = { span: bases, role: "phrase" };
  return source && !source.in_reference ? [{ span: source.bases, role: "source" }, phrase] : [phrase];
}
