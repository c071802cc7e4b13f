// The search box that opens another part of the genome: a record, a region or a gene.

import { state } from "../state/address";
import { chooseSource } from "../state/choosing";
import { excerpt } from "../state/excerpt";
import type { Genome } from "../state/genome";
import { candidates, openQuery, openRegion, regionName } from "../state/genome-parts";
import { count } from "../ui/format";

const MOST_CANDIDATES = 500;

function Candidates({ genome }: { genome: Genome }) {
  if (!candidates.value) return null;
  const { name, regions } = candidates.value;
  const cut = regions.length > MOST_CANDIDATES ? `, of which the first ${MOST_CANDIDATES} are listed` : "";
  const choose = (index: number) => {
    const region = regions[index];
    if (region) openRegion(genome, region, name);
  };
  return (
    <label>
      {name} is in {count(regions.length)} places{cut}:{" "}
      <select onChange={(event) => choose(event.currentTarget.selectedIndex - 1)}>
        <option>choose…</option>
        {regions.slice(0, MOST_CANDIDATES).map((region, index) => (
          <option key={index}>{regionName(genome, region)}</option>
        ))}
      </select>
    </label>
  );
}

export function GenomeSearch({ genome }: { genome: Genome }) {
  const [first] = genome.listing.records;
  const example = `${excerpt(first?.name ?? "", 16)}:1,000-9,000`;
  const open = (event: SubmitEvent) => {
    event.preventDefault();
    const query = String(new FormData(event.currentTarget as HTMLFormElement).get("query")).trim();
    if (query) openQuery(genome, query);
  };
  return (
    <>
      <form class="genome-search" onSubmit={open}>
        <input
          type="search"
          name="query"
          aria-label="A record, a region or a gene of the genome"
          placeholder={genome.annotations.length > 0 ? `A gene, or ${example}` : `A region, as in ${example}`}
          spellcheck={false}
          autocomplete="off"
        />
        <button type="submit">Open</button>
      </form>
      <Candidates genome={genome} />
    </>
  );
}

/** This bar is shown above any view of a part of a genome. */
export function GenomeBar({ genome }: { genome: Genome }) {
  if (state.value.mode) return null;
  return (
    <div class="toolbar genome-bar control">
      <button type="button" class="link" onClick={() => chooseSource(genome.source, {}, { view: "records" })}>
        ← All records<span class="wide-only"> of {excerpt(genome.file.name)}</span>
      </button>
      <GenomeSearch genome={genome} />
    </div>
  );
}
