// The panels that say what is in a sequence. Their code is fetched when one is shown.

import type { RunScene } from "../../results/scene";
import { lazy } from "../../ui/lazy";
import { hasFeatures } from "../features";
import type { Panel } from "../panel";

type Bodies = typeof import("./bodies");

const body = (name: keyof Bodies) => lazy<{ scene: RunScene }>(async () => (await import("./bodies"))[name]);

const lacksDna = ({ run }: RunScene) => run.summary.alphabet !== "dna" && "This is for DNA only.";

export const FINDING_PANELS: Panel<RunScene>[] = [
  {
    id: "findings",
    name: "What is in it",
    reading:
      "The repeats and other cheap stretches, by the bits that they save. Choose a row to zoom to its dip.",
    room: (_, isNarrow) => ({ least: isNarrow ? 190 : 205, grow: 3 }),
    lacks: lacksDna,
    Body: body("Findings"),
  },
  {
    id: "finding",
    name: "The chosen finding",
    reading: "One copy of the chosen finding, under what it resembles. A bar joins equal letters.",
    room: (_, isNarrow) => ({ least: isNarrow ? 210 : 135, grow: 1 }),
    lacks: lacksDna,
    Body: body("Finding"),
  },
  {
    id: "dots",
    name: "Dot plot",
    reading:
      "The sequence against itself: a mark where two places align. Copies on the same strand are above the diagonal, and inverted ones below it.",
    isOnAxis: true,
    room: () => ({ least: 280, grow: 5 }),
    lacks: lacksDna,
    Body: body("Dots"),
  },
  {
    id: "genes",
    name: "Predicted genes",
    reading:
      "Genes from the reading frame, for genomes without introns. A bar is as tall as the bits that its gene saves, by the model’s estimate.",
    isOnAxis: true,
    room: (_, isNarrow) => ({ least: isNarrow ? 220 : 160, grow: 1.5 }),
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
    room: (_, isNarrow) => ({ least: isNarrow ? 145 : 96, grow: 0 }),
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
