// The papers' algorithms in the browser, against native xz.

import { markdown } from "../lib/tables.mjs";
import { bare, explore, fastest, inBrowser, secondsUntil, xz } from "./measure.mjs";

export async function papers() {
  const coli = bare("genomes/E_coli_K12_MG1655.fa").file;
  const virus = bare("classic/HEHCMVCG.fa").file;
  const onColi = await xz(coli);
  const onVirus = await xz(virus);
  const alone = (algo = "") => fastest(() => inBrowser(`algo=${algo}`, (page) => explore(page, coli)));
  const together = await fastest(() =>
    inBrowser("view=compare", async (page) => ({ seconds: await secondsUntil(page, virus, "compared") })),
  );
  /** @type {[string, { seconds: number }, { seconds: number }, number][]} */
  const runs = [
    ["`biocompress2` on E. coli", await alone("biocompress2"), onColi, 1],
    ["`dnacompress` on E. coli", await alone("dnacompress"), onColi, 1],
    ["All algorithms on HEHCMVCG, decoding too", together, onVirus, 25],
  ];
  return markdown([
    ["In Chromium", "Seconds", "`xz -9e`, native", "Ratio", "Target"],
    ...runs.map(([name, ours, peer, target]) => [
      name,
      ours.seconds.toFixed(2),
      peer.seconds.toFixed(2),
      (ours.seconds / peer.seconds).toFixed(2),
      `at most ${target}`,
    ]),
  ]);
}
