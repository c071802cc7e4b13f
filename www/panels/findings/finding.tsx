// One copy of the selected finding, aligned with the sequence that it resembles.

import type { Site } from "../../engine/types";
import { chosenOf } from "../../results/listing";
import { attempt } from "../../state/faults";
import type { Mark } from "../../state/marks";
import { counted, percent } from "../../ui/format";
import { Frame, Scrolling } from "../frame";
import { AlignedLetters } from "../run/alignment";
import { type BodyProps, choose, locusOf, Stepping, useFindings, useSpotlight, Waiting } from "./parts";
import { SequenceExport } from "./taking";

function sentenceOf({ place, partner, aligned }: Site): string {
  const cut = aligned?.is_cut ? ` These are the first ${counted(aligned.below.length, "column")}.` : "";
  if (!partner)
    return aligned
      ? `Under its motif.${cut}`
      : "This stretch compresses well but is not a repeat, so there is nothing to align.";
  const part = partner.copy_place === place ? "It" : `Its ${partner.copy_place}`;
  const strand = partner.strand === "-" ? "the reverse complement of " : "";
  return `${part} is ${percent(partner.identity)} identical to ${strand}${partner.place}, above.${cut}`;
}

function marksOf({ bases, partner }: Site): Mark[] {
  const copy: Mark = { span: bases, role: "phrase" };
  return partner ? [{ span: partner.bases, role: "source" }, copy] : [copy];
}

export function Finding({ scene }: BodyProps) {
  const listing = useFindings(scene);
  const { row, place = 0 } = listing ? chosenOf(listing) : {};
  const { site } = scene;
  useSpotlight(site && marksOf(site), [site]);
  if (!listing?.isFinished) return <Waiting job={scene.survey.job} />;
  if (!row || !site) return <Frame>{!row && <p class="muted">Nothing was found.</p>}</Frame>;
  const step = (index: number) => attempt(() => choose(listing, row, index));
  return (
    <Frame>
      <div class="stacked">
        <div class="toolbar found">
          <p>
            <b>{site.place}</b>
            {site.name && ` (${site.name})`}. {sentenceOf(site)}
          </p>
          {row.places > 1 && <Stepping noun="copy" index={place} total={row.places} onStep={step} />}
          <SequenceExport opened={listing} locus={locusOf(site.bases, site.name)} />
        </div>
        {site.aligned && (
          <Scrolling label="The finding’s letters">
            <div class="alignment" data-testid="alignment">
              <AlignedLetters above={site.aligned.above} below={site.aligned.below} />
            </div>
          </Scrolling>
        )}
      </div>
    </Frame>
  );
}
