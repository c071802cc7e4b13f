// Requests for the significant windows.

import type { Choice, Viewport } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { moved } from "./bytes";
import { hold, need } from "./held";
import { progress } from "./progress";

export const windows = {
  scanWindows(choice: Choice, step?: number, threshold?: number) {
    const scans = hold(
      "scans",
      () => new wasm.WindowScans(need("sequence"), choice, step, threshold, progress),
    );
    return { significant: scans.significant(), count: scans.count(), threshold: scans.threshold() };
  },
  savings: (codec: number, viewport: Viewport) => moved(need("scans").savings(codec, viewport)),
  segments: (codec: number) => need("scans").segments(codec),
  nearestWindow: (base: number) => need("scans").nearest(base),
  exportWindows: (codec: number, merged: boolean, asBed: boolean) =>
    need("scans").export(codec, merged, asBed),
};
