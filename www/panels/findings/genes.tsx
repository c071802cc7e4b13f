// The genes that the frame model finds, as a track.

import { resultOf, useJob } from "../../engine/job";
import type { FoundGene, Viewport } from "../../engine/types";
import type { Pen } from "../../plots/pen";
import { extent, valueAxis, xScale } from "../../plots/scale";
import { openAside } from "../../results/findings";
import { fileStem } from "../../state/names";
import { sequenceInputs } from "../../state/open";
import { download } from "../../ui/download";
import { counted, inBits } from "../../ui/format";
import { Item } from "../../ui/menu";
import { colour } from "../../ui/theme";
import { Plot } from "../plot";
import { type BodyProps, locusOf, Taking, Waiting } from "./parts";

function draw(pen: Pen, genes: FoundGene[], viewport: Viewport, height: number) {
  const gains = genes.map(({ gene }) => gene.gain);
  const [x, y] = [xScale(viewport), valueAxis(pen, extent(gains, 0, 10), viewport.pixels, height)];
  const [forward, reverse] = [colour("copy"), colour("reverse")];
  for (const { gene, bases } of genes) {
    const [left, right, top, bottom] = [x(bases.start), x(bases.end), y(gene.gain), y(0)];
    const isForward = gene.strand === "+";
    pen.fillStyle = isForward ? forward : reverse;
    const isThin = right - left < 12;
    pen.globalAlpha = isThin ? 0.7 : 0.4;
    if (isThin) {
      pen.fillRect(left, top, Math.max(1, right - left), bottom - top);
      continue;
    }
    // A wide bar points the way that its gene is read.
    const [tail, tip, neck] = isForward ? [left, right, right - 8] : [right, left, left + 8];
    pen.beginPath();
    pen.lineTo(tail, top);
    pen.lineTo(neck, top);
    pen.lineTo(tip, (top + bottom) / 2);
    pen.lineTo(neck, bottom);
    pen.lineTo(tail, bottom);
    pen.fill();
  }
}

export function Genes({ scene: { run, axis, focus = -1 } }: BodyProps) {
  const job = useJob(async (context) => {
    const opened = await openAside(context, run.setup);
    return { ...opened, genes: await opened.engine.ask((api) => api.findGenes()) };
  }, sequenceInputs(run.setup));
  const found = resultOf(job);
  if (!found) return <Waiting job={job} />;
  const { engine, genes } = found;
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
      menu={<Item action={save}>Save as GFF3</Item>}
      owner={found}
      load={async ({ from, to }) => genes.filter(({ bases }) => bases.end > from && bases.start < to)}
      draw={draw}
      figures={(shown) => [
        ["Place", "Strand", "Bits saved", "Whole"],
        shown.map(({ place, gene }) => [place, gene.strand, gene.gain, gene.partial ? "no" : "yes"]),
      ]}
      below={
        <div class="toolbar found">
          {chosen ? (
            <>
              <p>
                <b>{chosen.place}</b>, on the {chosen.gene.strand} strand, saves about{" "}
                {inBits(Math.round(chosen.gene.gain))}.
              </p>
              <Taking
                opened={found}
                locus={locusOf(chosen.bases, "predicted gene", chosen.gene.strand === "-")}
              />
            </>
          ) : (
            <p class="muted">For genomes without introns only. Click a gene to take it as FASTA.</p>
          )}
        </div>
      }
    />
  );
}
