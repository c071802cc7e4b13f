// The list of findings of a run, and the selected finding.

import type { FindingRow, Site } from "../engine/types";
import { state } from "../state/address";
import { algorithmName } from "../state/names";
import { count, counted, decimal } from "../ui/format";
import { useLatest } from "../ui/latest";
import type { Surveyed } from "./findings";
import type { Run } from "./run";

/** The search for dips averages the profile in bins of about `bases` bases, and uses at most `most` bins. */
const BIN = { bases: 50, most: 1 << 20 };

/** With this many copies, a few unusual ones set the range of lengths, so the median is shown too. */
const MANY_COPIES = 20;

export interface Row extends FindingRow {
  index: number;
}

export interface Listing extends Surveyed {
  rows: Row[];
  run: Run;
}

function copiesOf({ places, length, length_range: range }: FindingRow): string {
  if (!range) return `${count(places)} copies of about ${count(length)} bases`;
  const median = places >= MANY_COPIES ? `, median ${count(length)}` : "";
  return `${count(places)} copies of ${range.map(count).join("–")} bases${median}`;
}

/** Describes a finding in words. Rows do not store this text, because a chromosome has very many rows. */
export function described(row: FindingRow, run: Run): string {
  const { kind, places, length, tandem } = row;
  if (kind === "cheap") return `${counted(length, "base")}, cheap for ${algorithmName(run.setup)}`;
  if (!tandem) return places > 1 ? copiesOf(row) : `${count(length)} bases that overlap a copy`;
  const unit = tandem.period <= 12 ? tandem.motif : counted(tandem.period, "base");
  return `Tandem: ${decimal(tandem.copies, 1)} × ${unit}`;
}

/** Returns a shorter description, for a plot. */
export function labelOf(row: FindingRow, run: Run): string {
  if (row.kind !== "family" || row.places < 2) return described(row, run);
  // A name such as "rRNA: rrlA, rrlB and 20 more" is shortened to its kind and its first feature.
  const name = row.name.includes(":") && row.name.replace(":", "").split(", ")[0];
  return name ? `${name} (${count(row.places)} copies)` : `repeat with ${count(row.places)} copies`;
}

async function list(opened: Surveyed, run: Run): Promise<Listing> {
  const { bases } = run.summary;
  const viewport = { from: 0, to: bases, pixels: Math.min(BIN.most, Math.ceil(bases / BIN.bases)) };
  // Dips are not listed until the search has ended, because a dip may still turn out to be a repeat.
  const costs = opened.isFinished
    ? await run.engine.ask((api) => api.profile(viewport, 1))
    : new Float32Array();
  const rows = await opened.engine.ask((api) => api.findings(costs));
  // This pause lets the page handle input between receiving the rows and drawing them.
  await new Promise((resolve) => setTimeout(resolve));
  return {
    ...opened,
    run,
    rows: rows.map((row, index) => Object.assign(row, { index })),
  };
}

/** `opened` is the worker that holds the search for repeats. */
export function useListing(opened: Surveyed | undefined, run: Run): Listing | undefined {
  const listing = useLatest(() => opened && list(opened, run), opened?.engine ?? run, [run, opened]);
  return listing?.engine === opened?.engine && listing?.run === run ? listing : undefined;
}

/**
 * Returns the selected row and copy. Nothing is selected until the search ends, because the rows still move.
 */
export function chosenOf({ rows, isFinished }: Listing): { row?: Row; place: number } {
  if (!isFinished) return { place: 0 };
  const row = rows[Number(state.value.row) - 1] ?? rows[0];
  const place = Number(state.value.copy) - 1;
  return { row, place: row && place < row.places ? place : (row?.main ?? 0) };
}

/** Returns the selected copy of the selected finding. */
export function useChosenSite(listing: Listing | undefined, run: Run): Site | undefined {
  const { row, place = 0 } = listing ? chosenOf(listing) : {};
  const site = useLatest(
    () => row && listing?.engine.ask((api) => api.site(row.index, place)),
    listing ?? run,
    [row, place],
  );
  return row && site;
}
