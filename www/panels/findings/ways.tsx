// The search box and the menu items that lead from a result to the contents of its sequence.

import type { Run } from "../../results/run";
import { state, update } from "../../state/address";
import { Item } from "../../ui/menu";

/** A shorter sequence is easy to read by eye, so its search is only in the menu. */
const WORTH_A_SEARCH_BOX = 2000;

function show(run: Run, ...ids: string[]) {
  const hasFeatures = run.summary.features > 0;
  const shown = ids.filter((id) => id !== "features" || hasFeatures);
  update({ show: shown.join(","), big: undefined });
}

const showFindings = (run: Run) => show(run, "findings", "profile", "finding", "features");

/** Starts a search, and puts its panel first. */
export function find(query: string): void {
  const { show: shown } = state.value;
  const others = shown?.split(",").filter((id) => id !== "search");
  const isShown = shown?.split(",").includes("search");
  update({
    find: query,
    hit: undefined,
    big: undefined,
    show: isShown ? shown : others && ["search", ...others].join(","),
  });
}

export function SearchBox({ onFind, defaultValue }: { onFind(query: string): void; defaultValue?: string }) {
  return (
    <input
      type="search"
      class="filter control"
      aria-label="Search for a gene, a position or a motif"
      placeholder="Gene, position or motif"
      enterKeyHint="search"
      spellcheck={false}
      defaultValue={defaultValue}
      onKeyDown={({ key, currentTarget: { value } }) =>
        key === "Enter" && value.trim() && onFind(value.trim())
      }
    />
  );
}

/** The search box beside a result. It is hidden while the search panel is open. */
export function SummarySearch({ run }: { run: Run }) {
  const { show: shown, find: query, lesson } = state.value;
  const { bases } = run.summary;
  const features = run.summary.features + (run.reference?.features ?? 0);
  const hasSearchPanel = shown ? shown.split(",").includes("search") : query !== undefined;
  if (lesson || hasSearchPanel || (bases < WORTH_A_SEARCH_BOX && features === 0)) return null;
  return (
    <span class="wide-only">
      <SearchBox onFind={find} />
    </span>
  );
}

export function WayItems({ run }: { run: Run }) {
  return (
    <>
      <Item about="Its repeats, and other stretches that compress well." action={() => showFindings(run)}>
        What is in this sequence?
      </Item>
      <Item about="A gene, a position or a motif." action={() => find("")}>
        Search
      </Item>
      <Item
        about="Any stretch, on either strand."
        action={() => show(run, "fasta", "profile", "features", "dash")}
      >
        Copy or save as FASTA
      </Item>
      {run.setup.annotations && (
        <Item
          about={run.setup.annotations.map(({ name }) => name).join(", ")}
          action={() => update({ annotations: undefined })}
        >
          Remove the annotations
        </Item>
      )}
    </>
  );
}
