// The controls for copying or saving bases, as DNA or as protein.

import { useState } from "preact/hooks";
import type { Engine } from "../../engine/client";
import type { Frame, Locus } from "../../engine/types";
import { state } from "../../state/address";
import { attempt } from "../../state/faults";
import { fileStem } from "../../state/names";
import type { Opened } from "../../state/open";
import { download } from "../../ui/download";
import { CodeOptions } from "./codes";

/** How the bases are exported. If a frame is given, they are translated. */
export interface Reading {
  isOtherStrand: boolean;
  frame?: Frame;
}

export const AS_WRITTEN: Reading = { isOtherStrand: false };
const STANDARD_FRAME: Frame = { code: 1, phase: 0, has_start: false };
const PHASES = [0, 1, 2];

export const fastaOf = (engine: Engine, locus: Locus, { isOtherStrand, frame }: Reading) =>
  engine.ask((api) =>
    frame
      ? api.proteinOf(locus, isOtherStrand ? "-" : "+", frame)
      : api.fastaOf(locus, isOtherStrand ? "-" : "+"),
  );

async function copy(text: string) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new Error("The browser did not allow copying. Save it as FASTA instead.");
  }
}

interface FrameProps {
  frame: Frame;
  /** These are true if the gene already fixes the phase, or the genetic code. */
  hasPhase: boolean;
  hasCode: boolean;
  onChange(frame: Frame): void;
}

function FrameChoice({ frame, hasPhase, hasCode, onChange }: FrameProps) {
  return (
    <>
      {!hasPhase && (
        <select
          aria-label="Where the first codon starts"
          value={frame.phase}
          onChange={({ currentTarget }) => onChange({ ...frame, phase: Number(currentTarget.value) })}
        >
          {PHASES.map((phase) => (
            <option key={phase} value={phase}>
              From base {phase + 1}
            </option>
          ))}
        </select>
      )}
      {!hasCode && (
        <select
          class="code"
          aria-label="Genetic code of the protein"
          value={frame.code}
          onChange={({ currentTarget }) => onChange({ ...frame, code: Number(currentTarget.value) })}
        >
          <CodeOptions />
        </select>
      )}
    </>
  );
}

interface Props {
  opened: Opened;
  locus: Locus;
  /** This is the reading frame of a predicted gene. */
  geneFrame?: Frame;
  onReading?(reading: Reading): void;
}

export function SequenceExport({ opened: { engine, summary }, locus, geneFrame, onReading }: Props) {
  const [chosen, setChosen] = useState(AS_WRITTEN);
  const [copied, setCopied] = useState<string>();
  const { isOtherStrand } = chosen;
  const isGene = !isOtherStrand && Boolean(geneFrame ?? locus.cds);
  const reading = { isOtherStrand, frame: chosen.frame && ((isGene && geneFrame) || chosen.frame) };
  const choose = (changes: Partial<Reading>) => {
    setChosen({ ...chosen, ...changes });
    onReading?.({ ...chosen, ...changes });
  };
  const taken = JSON.stringify([locus, reading]);
  const save = async () => {
    const text = await fastaOf(engine, locus, reading);
    const name = locus.name.slice(0, 60) || (/^>(\S+)/.exec(text)?.[1] ?? "").replace(":", " ");
    download(text, `${fileStem(state.value)} ${name}.${reading.frame ? "faa" : "fa"}`);
  };
  const copyIt = async () => {
    await copy(await fastaOf(engine, locus, reading));
    setCopied(taken);
  };
  return (
    <span class="taking control">
      <button type="button" onClick={() => attempt(copyIt)}>
        {copied === taken ? "Copied" : "Copy"}
      </button>
      <button type="button" onClick={() => attempt(save)}>
        Save as FASTA
      </button>
      {summary.alphabet === "dna" && (
        <>
          <label>
            <input
              type="checkbox"
              checked={isOtherStrand}
              onChange={() => choose({ isOtherStrand: !isOtherStrand })}
            />
            Other strand
          </label>
          <label>
            <input
              type="checkbox"
              checked={chosen.frame !== undefined}
              onChange={() => choose({ frame: chosen.frame ? undefined : STANDARD_FRAME })}
            />
            As protein
          </label>
        </>
      )}
      {chosen.frame && (
        <FrameChoice
          frame={chosen.frame}
          hasPhase={isGene}
          hasCode={isGene && (geneFrame ?? locus.cds?.code) !== undefined}
          onChange={(frame) => choose({ frame })}
        />
      )}
    </span>
  );
}
