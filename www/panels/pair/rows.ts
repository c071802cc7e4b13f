// The rows of the list of differences: which of them are shown, and how each is described.

import type { Difference, DifferenceKind, Effect, EffectKind, FoundDifference } from "../../engine/types";
import { count, counted } from "../../ui/format";

export const KINDS: DifferenceKind[] = [
  "substitution",
  "insertion",
  "deletion",
  "new",
  "lost",
  "inversion",
  "move",
];
/** This filter keeps the changes that alter a protein. */
export const PROTEIN = "protein";

export interface Row extends FoundDifference {
  index: number;
  /** A diverged stretch is folded into its first row. This lists all the rows of that stretch. */
  folded?: Row[];
}

export interface Filter {
  filter?: string;
  gene?: string;
  /** This is the number of the diverged stretch that is open, counted from 1. */
  stretch?: string;
}

/** A kind has no word if its change, such as D87N, already says what it is. */
const EFFECT_WORDS: Record<EffectKind, string> = {
  synonymous: "synonymous",
  missense: "",
  stop_gained: "stop gained",
  stop_lost: "stop lost",
  start_lost: "start lost",
  frameshift: "frameshift",
  inframe_insertion: "",
  inframe_deletion: "",
  interrupted: "interrupted",
  truncated: "truncated",
  deleted: "deleted",
};

/** A motif or an allele is spelled out if it has at most this many letters. */
const MOST_LETTERS = 12;

export const altersProtein = ({ effects }: Difference) => effects.some(({ kind }) => kind !== "synonymous");

function effectText({ label, kind, change }: Effect): string {
  const words = kind === "interrupted" ? [EFFECT_WORDS[kind], change] : [change, EFFECT_WORDS[kind]];
  return [label || "CDS", ...words].filter(Boolean).join(" ");
}

/** Returns the names of the features. A name that occurs twice, as for a gene and its CDS, is listed once. */
const namesOf = ({ features, reference_features }: Difference) => [
  ...new Set([...features, ...reference_features].map(({ kind, label }) => label || kind)),
];

/** Describes a row's effects on genes. If it has none, it lists the annotations that the row touches. */
export function genesText({ difference, folded }: Row): string {
  if (folded) return [...new Set(folded.flatMap((row) => namesOf(row.difference)))].join(", ");
  return difference.effects.length > 0
    ? difference.effects.map(effectText).join(", ")
    : namesOf(difference).join(", ");
}

export function changeText({ difference: { kind, tandem, length }, alleles, folded }: Row): string {
  if (folded) return counted(folded.length, "change");
  if (tandem) {
    const motif = tandem.motif.length > MOST_LETTERS ? `${count(tandem.motif.length)} bases` : tandem.motif;
    return `${motif} × ${count(tandem.reference_copies)} → ${count(tandem.copies)}`;
  }
  const isSpelled = alleles && length <= MOST_LETTERS && kind !== "inversion" && kind !== "move";
  return isSpelled ? `${alleles[0] || "–"} → ${alleles[1] || "–"}` : counted(length, "base");
}

/** Returns the first and the last position of a row in the reference, if it has a place there. */
export function referenceRange({ difference, folded }: Row): [number, number] | undefined {
  const ends = (folded ? [folded[0], folded.at(-1)].map((row) => row?.difference) : [difference])
    .flatMap((row) => [row?.reference_start, row?.reference_end])
    .filter((end) => typeof end === "number");
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

export const lengthOf = ({ difference, folded }: Row) =>
  folded ? (folded.at(-1)?.difference.end ?? 0) + 1 - difference.start : difference.length;

function foldStretches(rows: Row[]): Row[] {
  const heads = new Map<number, Row[]>();
  return rows.flatMap((row) => {
    if (row.stretch === null) return row;
    const folded = heads.get(row.stretch);
    folded?.push(row);
    if (folded) return [];
    const members = [row];
    heads.set(row.stretch, members);
    return { ...row, folded: members };
  });
}

/** Returns the rows that pass the filter. With no filter, each diverged stretch is folded into one row. */
export function shownRows(all: Row[], { filter, gene, stretch }: Filter): Row[] {
  const sought = gene?.trim().toLowerCase();
  const isKind = KINDS.some((kind) => kind === filter);
  if (!isKind && filter !== PROTEIN && !sought && !stretch) return foldStretches(all);
  return all.filter(
    (row) =>
      (!isKind || row.difference.kind === filter) &&
      (filter !== PROTEIN || altersProtein(row.difference)) &&
      (!stretch || row.stretch === Number(stretch) - 1) &&
      (!sought ||
        [genesText(row), ...namesOf(row.difference)].some((text) => text.toLowerCase().includes(sought))),
  );
}
