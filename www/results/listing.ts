// The findings of a run, and the one that is chosen.

import { useLatest } from "../../engine/latest";
import type { FindingRow } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import type { Run } from "../../results/run";
import type { RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { algorithmName } from "../../state/names";
import type { Opened } from "../../state/open";
import { count, counted, decimal } from "../../ui/format";
import { useSurveyed } from "./parts";

/** The run's profile is searched for dips in bins of about this many bases, but no more than so many bins. */
const BIN = { bases: 50, most: 1 << 20 };

export interface Row extends FindingRow {
  index: number;
  what: string;
}

export interface Listing extends Opened {
  rows: Row[];
  run: Run;
}

function described({ kind, places, length, tandem }: FindingRow, run: Run): string {
  if (kind === "cheap") return `${counted(length, "base")}, cheap for ${algorithmName(run.setup)}`;
  if (!tandem)
    return places > 1
      ? `${count(places)} copies of about ${count(length)} bases`
      : `${count(length)} bases that overlap a copy`;
  const unit = tandem.period <= 12 ? tandem.motif : counted(tandem.period, "base");
  return `Tandem: ${decimal(tandem.copies, 1)} × ${unit}`;
}

async function list(opened: Opened, run: Run): Promise<Listing> {
  const { bases } = run.summary;
  const viewport = { from: 0, to: bases, pixels: Math.min(BIN.most, Math.ceil(bases / BIN.bases)) };
  const costs = await run.engine.ask((api) => api.profile(viewport, 1));
  const rows = await opened.engine.ask((api) => api.findings(costs));
  return { ...opened, run, rows: rows.map((row, index) => ({ ...row, index, what: described(row, run) })) };
}

/** The table and the chosen finding are two panels with one list. */
const lists = new WeakMap<Opened, { run: Run; listing: Promise<Listing> }>();

export function useListing(scene: RunScene): Listing | undefined {
  const [opened, { run }] = [useSurveyed(scene), scene];
  const shared = () => {
    if (!opened) return undefined;
    if (lists.get(opened)?.run !== run) lists.set(opened, { run, listing: list(opened, run) });
    return lists.get(opened)?.listing;
  };
  const listing = useLatest(shared, opened ?? run, [run]);
  return listing?.engine === opened?.engine && listing?.run === run ? listing : undefined;
}

export function chosenOf({ rows }: Listing): { row?: Row; place: number } {
  const row = rows[Number(state.value.row) - 1] ?? rows[0];
  const place = Number(state.value.copy) - 1;
  return { row, place: row && place < row.places ? place : (row?.main ?? 0) };
}

/** Chooses one place of a finding, and zooms to it. */
export async function choose({ engine, summary }: Listing, row: Row, place = row.main): Promise<void> {
  const { bases } = await engine.ask((api) => api.site(row.index, place));
  update(
    { row: String(row.index + 1), copy: String(place + 1), zoom: zoomAround(bases, summary.bases) },
    "finding",
  );
}
