// The panels that show what is in a sequence. Their code is fetched when one of them is first shown.

import type { RunScene } from "../../results/scene";
import { state } from "../../state/address";
import { genomeOf } from "../../state/genome";
import { clamp } from "../../ui/clamp";
import { lazy } from "../../ui/lazy";
import { hasFeatures } from "../features";
import type { Panel, Room } from "../panel";

type Bodies = typeof import("./bodies");

const body = (name: keyof Bodies) => lazy<{ scene: RunScene }>(async () => (await import("./bodies"))[name]);

const lacksDna = ({ run }: RunScene) => run.summary.alphabet !== "dna" && "This is for DNA only.";

/** A list beside the dash notation needs `around` for its heading and pager, and `row` for each row. */
const LIST = { around: 103, row: 24, fewestRows: 2, mostRows: 8, mostRowsInGenome: 5 };

/** Returns the room for a list. A list that is not finished yet is assumed to be long. */
function listRoom(list: { rows: unknown[] } | undefined, isNarrow: boolean): Room {
  if (isNarrow) return { least: 190, grow: 3 };
  if (state.value.show) return { least: 205, grow: 3 };
  // A part of a genome has less room, because the bar for choosing other parts is above it.
  const mostRows = genomeOf(state.value.source) ? LIST.mostRowsInGenome : LIST.mostRows;
  const rows = clamp(list?.rows.length ?? Infinity, LIST.fewestRows, mostRows);
  return { least: LIST.around + LIST.row * rows, grow: 1, isHalf: true };
}

export const FINDING_PANELS: Panel<RunScene>[] = [
  {
    id: "findings",
    name: "What is in it",
    reading:
      "Repeats and other predictable stretches, sorted by the bits that they save. Choose a row to zoom to it.",
    room: ({ listing }, isNarrow) => listRoom(listing, isNarrow),
    lacks: lacksDna,
    Body: body("Findings"),
  },
  {
    id: "stretches",
    name: "Where the bits were saved",
    reading:
      "The stretches that make up the chosen part of the bar above. They are shaded under the curve. Choose a row to zoom to it.",
    room: (_, isNarrow) => listRoom(undefined, isNarrow),
    lacks: ({ run }) =>
      !run.outcome.account.some(({ kind }) => kind === state.value.part) &&
      "Choose a part of the bar in the summary, such as its copies, to list its stretches here.",
    Body: body("Stretches"),
  },
  {
    id: "finding",
    name: "The chosen finding",
    reading:
      "One copy of the chosen finding, aligned with the sequence that it resembles. A bar joins equal letters.",
    room: (_, isNarrow) => ({ least: isNarrow ? 210 : 135, grow: 1 }),
    lacks: lacksDna,
    Body: body("Finding"),
  },
  {
    id: "dots",
    name: "Dot plot",
    reading:
      "The sequence is compared with itself. A mark shows two places that are similar. Copies on the same strand are above the diagonal, and inverted ones below it.",
    room: () => ({ least: 300, grow: 5, isHalf: true }),
    lacks: lacksDna,
    Body: body("Dots"),
  },
  {
    id: "genes",
    name: "Predicted genes",
    reading:
      "Genes are predicted from the reading frame, for genomes without introns. A bar’s height is an estimate of the bits that its gene saves.",
    isOnAxis: true,
    room: (_, isNarrow) => ({ least: isNarrow ? 280 : 190, grow: 1.5 }),
    lacks: lacksDna,
    Body: body("Genes"),
  },
  {
    id: "kinds",
    name: "Cost by kind of feature",
    reading:
      "What a base costs in each kind of feature. The first copy of a repeat is not cheap, but the later ones are.",
    room: () => ({ least: 220, grow: 1.5 }),
    lacks: (scene) => !hasFeatures(scene) && "This needs features: drop a GFF3, GTF or BED file.",
    Body: body("Kinds"),
  },
  {
    id: "search",
    name: "Search",
    reading:
      "Find a gene’s name, a place such as 1000..2000 or 1.2Mb, or a motif with IUPAC codes on both strands.",
    room: (_, isNarrow) => ({ least: isNarrow ? 175 : 104, grow: 0 }),
    Body: body("Search"),
  },
  {
    id: "fasta",
    name: "FASTA",
    reading: "Copy or save what is in view, the selected phrase, or a feature that you click on.",
    room: (_, isNarrow) => ({ least: isNarrow ? 190 : 140, grow: 0.5 }),
    Body: body("Fasta"),
  },
];
