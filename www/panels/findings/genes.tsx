// The track of the genes that the reading-frame model predicts.

import { resultOf, useJob } from "../../engine/job";
import type { FoundGene, Residue, Viewport } from "../../engine/types";
import type { Pen } from "../../plots/pen";
import { drawResidues } from "../../plots/residues";
import { extent, valueAxis, xScale } from "../../plots/scale";
import { openInSeparateWorker } from "../../results/findings";
import { state, update } from "../../state/address";
import { fileStem } from "../../state/names";
import { sequenceInputs } from "../../state/open";
import { colour } from "../../ui/colour";
import { download } from "../../ui/download";
import { counted, inBits } from "../../ui/format";
import { Item } from "../../ui/menu";
import { Plot } from "../plot";
import { CodeOptions } from "./codes";
import { type BodyProps, locusOf, Waiting } from "./parts";
import { SequenceExport } from "./taking";

const RESIDUE_HEIGHT = 15;
/** With more genes than this in view, there is no room for their amino acids. */
const MOST_TRANSLATED = 12;

interface InView {
  genes: FoundGene[];
  /** These are the amino acids of each gene, if the view is zoomed in far enough. */
  residues: Residue[][];
}

function draw(pen: Pen, { genes, residues }: InView, viewport: Viewport, height: number) {
  const gains = genes.map(({ gene }) => gene.gain);
  const x = xScale(viewport);
  const y = valueAxis(pen, extent(gains, 0, 10), viewport.pixels, height);
  const forward = colour("copy");
  const reverse = colour("reverse");
  for (const { gene, bases } of genes) {
    const left = x(bases.start);
    const right = x(bases.end);
    const top = y(gene.gain);
    const bottom = y(0);
    const isForward = gene.strand === "+";
    pen.fillStyle = isForward ? forward : reverse;
    const isThin = right - left < 12;
    pen.globalAlpha = isThin ? 0.7 : 0.4;
    if (isThin) {
      pen.fillRect(left, top, Math.max(1, right - left), bottom - top);
      continue;
    }
    // A wide bar is drawn as an arrow in the direction of its gene.
    const [tail, tip, neck] = isForward ? [left, right, right - 8] : [right, left, left + 8];
    pen.beginPath();
    pen.lineTo(tail, top);
    pen.lineTo(neck, top);
    pen.lineTo(tip, (top + bottom) / 2);
    pen.lineTo(neck, bottom);
    pen.lineTo(tail, bottom);
    pen.fill();
  }
  for (const [index, ofGene] of residues.entries()) {
    const middle = (y(genes[index]?.gene.gain ?? 0) + y(0)) / 2;
    drawResidues(
      pen,
      ofGene,
      x,
      Math.min(middle, y(0) - RESIDUE_HEIGHT / 2) - RESIDUE_HEIGHT / 2,
      RESIDUE_HEIGHT,
    );
  }
}

function CodeChoice({ code, note }: { code?: number; note?: string }) {
  return (
    <select
      class="code control"
      aria-label="Genetic code"
      title={note}
      value={state.value["genetic-code"] ?? ""}
      onChange={({ currentTarget }) => update({ "genetic-code": currentTarget.value || undefined })}
    >
      <option value="">
        {state.value["genetic-code"] || !code ? "The best code" : `Code ${code}, chosen for you`}
      </option>
      <CodeOptions />
    </select>
  );
}

export function Genes({ scene: { run, axis, focus = -1 } }: BodyProps) {
  const code = state.value["genetic-code"];
  const job = useJob(
    async (context) => {
      const opened = await openInSeparateWorker(context, run.setup);
      return {
        ...opened,
        ...(await opened.engine.ask((api) => api.findGenes(code ? Number(code) : undefined))),
      };
    },
    [...sequenceInputs(run.setup), code],
  );
  const found = resultOf(job);
  if (!found)
    return (
      <Waiting job={job}>
        {job.error && code && (
          <span class="found">
            <CodeChoice />
          </span>
        )}
      </Waiting>
    );
  const { engine, genes, warning, code_note: codeNote } = found;
  const load = async (viewport: Viewport): Promise<InView> => {
    const indices = [...genes.keys()].filter((index) => {
      const { start = 0, end = 0 } = genes[index]?.bases ?? {};
      return end > viewport.from && start < viewport.to;
    });
    const residues =
      indices.length > MOST_TRANSLATED ? [] : await engine.ask((api) => api.geneResidues(indices, viewport));
    return { genes: indices.flatMap((index) => genes[index] ?? []), residues };
  };
  const saveProteins = async () =>
    download(
      await engine.ask((api) => api.exportGeneProteins()),
      `${fileStem(run.setup)} predicted proteins.faa`,
    );
  const chosen = genes.find(({ bases }) => bases.start <= focus && focus < bases.end);
  const save = async () =>
    download(await engine.ask((api) => api.exportGenes()), `${fileStem(run.setup)} genes.gff3`);
  return (
    <Plot
      title={counted(genes.length, "predicted gene")}
      axis={axis}
      label="The predicted genes along the sequence, and the bits that each saves"
      keys={[
        ["copy", "bits saved, read rightwards"],
        ["reverse", "leftwards"],
      ]}
      menu={
        <>
          <Item action={save}>Save as GFF3</Item>
          <Item action={saveProteins}>Save the proteins</Item>
        </>
      }
      owner={found}
      load={load}
      draw={draw}
      figures={({ genes: shown }) => [
        ["Place", "Strand", "Bits saved", "Whole"],
        shown.map(({ place, gene }) => [place, gene.strand, gene.gain, gene.partial ? "no" : "yes"]),
      ]}
      below={
        <div class="toolbar found">
          {warning && (
            <p role="status" class="failed" data-testid="intron-warning">
              {warning}
            </p>
          )}
          {chosen ? (
            <>
              <p>
                <b>{chosen.place}</b>, on the {chosen.gene.strand} strand, saves about{" "}
                {inBits(Math.round(chosen.gene.gain))}.
              </p>
              <SequenceExport
                opened={found}
                locus={locusOf(chosen.bases, "predicted gene", chosen.gene.strand === "-" ? "-" : "+")}
                geneFrame={{ code: chosen.gene.code, phase: 0, has_start: chosen.has_start }}
              />
            </>
          ) : (
            <>
              {!warning && (
                <p class="muted">
                  {codeNote} For genomes without introns only. Click a gene to copy or save it.
                </p>
              )}
              <CodeChoice code={found.code} note={codeNote} />
            </>
          )}
        </div>
      }
    />
  );
}
