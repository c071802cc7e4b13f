// A pin is a result that stays on screen beside the current one.

import { state, update } from "./address";
import { PIN_PREFIXES, RUN_KEYS, type Setup } from "./link";
import { isSameSource } from "./source";

export const isSameSetup = (a: Setup, b: Setup) =>
  RUN_KEYS.every((key) => a[key] === b[key]) &&
  isSameSource(a.source, b.source) &&
  isSameSource(a.reference, b.reference) &&
  JSON.stringify(a.params) === JSON.stringify(b.params);

export const canPin = () => (state.value.pins?.length ?? 0) < PIN_PREFIXES.length;

/** Returns the pins, with the current result added if there is room for it. */
export function withCurrentPinned(): Setup[] {
  const current = state.value;
  const { pins = [], source, reference, algo, params } = current;
  if (!canPin() || pins.some((pin) => isSameSetup(pin, current))) return pins;
  const settings = Object.fromEntries(RUN_KEYS.map((key) => [key, current[key]]));
  return [...pins, { ...settings, source, reference, algo, params }];
}

export function unpin(setup: Setup): void {
  const pins = state.value.pins?.filter((pin) => !isSameSetup(pin, setup));
  update({ pins: pins?.length ? pins : undefined });
}

export const isPinned = (setup: Setup) => state.value.pins?.some((pin) => isSameSetup(pin, setup)) ?? false;

/** Pins the current result, which `setup` describes, or unpins it. */
export const togglePin = (setup: Setup) =>
  isPinned(setup) ? unpin(setup) : update({ pins: withCurrentPinned() });
