// The table of differences from the reference. It can be filtered by kind, by gene, or by effect on a
// protein.

import { useMemo } from "preact/hooks";
import { zoomAround } from "../../plots/zoom";
import { type Compared, chosenDifference } from "../../results/differences";
import type { Run } from "../../results/run";
import type { RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { fileStem } from "../../state/names";
import { withPanel } from "../../state/settings";
import { download } from "../../ui/download";
import { count, counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import { type Column, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { Frame } from "../frame";
import { WhenCompared } from "./compared";
import {
  altersProtein,
  changeText,
  genesText,
  KINDS,
  lengthOf,
  PROTEIN,
  type Row,
  referenceRange,
  shownRows,
} from "./rows";

/**
 * By default the longest differences come first. Among equal lengths, those that alter a protein come first.
 */
const USUAL_SORT = "-length";

const PHONE_WIDTH = 640;

function showPlace(record: string | false | null, range?: [number, number]) {
  if (!range) return <span class="muted">none</span>;
  return (
    <span title={range.map(count).join("–")}>
      {record && <span class="clipped muted">{record}</span>} {count(range[0])}
    </span>
  );
}

function showKind({ difference: { kind, context }, folded }: Row) {
  if (folded) return "▸ diverged";
  return (
    <>
      {kind}
      {context !== "unique" && <span class="context">{context}</span>}
    </>
  );
}

function columnsOf({ summary, reference }: Run, hasGenes: boolean): Column<Row>[] {
  const genes: Column<Row> = {
    key: "annotations",
    title: "Genes",
    isClipped: true,
    value: (row) => genesText(row) || undefined,
  };
  return [
    {
      key: "kind",
      title: "Kind",
      value: ({ difference, folded }) => (folded ? "diverged" : difference.kind),
      show: showKind,
    },
    { key: "length", title: "Change", width: 150, value: lengthOf, show: changeText },
    ...(hasGenes ? [genes] : []),
    {
      key: "reference",
      title: "In reference",
      isMinor: hasGenes && innerWidth < PHONE_WIDTH,
      value: (row) => referenceRange(row)?.[0],
      show: (row) =>
        showPlace((reference?.record_count ?? 0) > 1 && row.difference.reference_record, referenceRange(row)),
    },
    {
      key: "place",
      title: "In sequence",
      isMinor: true,
      width: hasGenes ? 400 : 150,
      value: ({ index }) => index,
      show: ({ difference: { kind, record, start, end } }) =>
        kind === "lost" ? showPlace(false) : showPlace(summary.record_count > 1 && record, [start, end]),
    },
  ];
}

function Filters({ all, hasGenes }: { all: Row[]; hasGenes: boolean }) {
  const { filter, gene, stretch } = state.value;
  const counts = useMemo(
    () => KINDS.map((kind) => all.filter(({ difference }) => difference.kind === kind).length),
    [all],
  );
  const altering = useMemo(() => all.filter(({ difference }) => altersProtein(difference)).length, [all]);
  return (
    <div class="toolbar filters control">
      {stretch ? (
        <button type="button" onClick={() => update({ stretch: undefined })}>
          ‹ Leave this diverged stretch
        </button>
      ) : (
        <select
          aria-label="Kind of difference"
          value={KINDS.find((kind) => kind === filter) ?? ""}
          onChange={({ currentTarget }) => update({ filter: currentTarget.value || undefined })}
        >
          <option value="">every kind</option>
          {KINDS.map((kind, index) => (
            <option key={kind} value={kind}>
              {kind} ({count(counts[index] ?? 0)})
            </option>
          ))}
        </select>
      )}
      {hasGenes && (
        <>
          <button
            type="button"
            aria-pressed={filter === PROTEIN}
            onClick={() => update({ filter: filter === PROTEIN ? undefined : PROTEIN })}
          >
            Alters a protein ({count(altering)})
          </button>
          <input
            aria-label="Keep to a gene"
            placeholder="Gene"
            spellcheck={false}
            value={gene ?? ""}
            onInput={({ currentTarget }) => update({ gene: currentTarget.value || undefined }, "gene")}
          />
        </>
      )}
    </div>
  );
}

function Exports({ compared: { engine, rowsOutsideVcf }, shown }: { compared: Compared; shown: Row[] }) {
  const indices = () =>
    Uint32Array.from(
      shown.flatMap((row) => row.folded ?? row),
      ({ index }) => index,
    ).sort();
  const save = async (file: Promise<Blob>, ending: string) =>
    download(await file, `${fileStem(state.value)} differences.${ending}`);
  const lacking = ` It has no record for ${counted(rowsOutsideVcf, "row")}: moves, and stretches with no known site.`;
  return (
    <>
      <Item
        about={`All variants, left-aligned.${rowsOutsideVcf > 0 ? lacking : ""}`}
        action={() =>
          save(
            engine.ask((api) => api.exportVcf()),
            "vcf",
          )
        }
      >
        Save as VCF
      </Item>
      <Item
        about="The aligned blocks."
        action={() =>
          save(
            engine.ask((api) => api.exportPaf()),
            "paf",
          )
        }
      >
        Save as PAF
      </Item>
      <ExportItems
        name="differences"
        write={(asBed) => engine.ask((api) => api.exportDifferences(indices(), asBed))}
      />
    </>
  );
}

function List({ run, compared }: { run: Run; compared: Compared }) {
  const { filter, gene, stretch, sort = USUAL_SORT } = state.value;
  const all = useMemo(() => compared.list.map((found, index): Row => ({ ...found, index })), [compared]);
  // The table's sort is stable, so it keeps this order among rows of the same length.
  const shown = useMemo(
    () =>
      shownRows(all, { filter, gene, stretch }).sort(
        (one, other) => Number(altersProtein(other.difference)) - Number(altersProtein(one.difference)),
      ),
    [all, filter, gene, stretch],
  );
  const hasGenes = useMemo(() => all.some((row) => genesText(row)), [all]);
  const columns = useMemo(() => columnsOf(run, hasGenes), [run, hasGenes]);
  const select = ({ bases, index, folded, stretch: number }: Row) => {
    const place = bases && { sel: String(bases.start + 1), zoom: zoomAround(bases, run.summary.bases) };
    if (folded) update({ stretch: String((number ?? 0) + 1) });
    else update({ ...place, change: String(index + 1), ...withPanel(state.value, "aligned") });
  };
  const listed = shown.reduce((sum, { folded }) => sum + (folded?.length ?? 1), 0);
  const total = counted(all.length, "difference");
  const { related } = compared.figures;
  return (
    <Frame
      title={related ? (listed < all.length ? `${count(listed)} of ${total}` : total) : undefined}
      menu={<Exports {...{ compared, shown }} />}
    >
      <div class="with-lead dense-rows" data-testid="differences">
        {related ? (
          all.length > 0 && <Filters {...{ all, hasGenes }} />
        ) : (
          <p class="note" role="status">
            <b>These two sequences look unrelated.</b>
          </p>
        )}
        {shown.length > 0 ? (
          <Table
            caption="Differences"
            {...{ columns, sort }}
            rows={shown}
            selected={shown.find(({ index, folded }) => !folded && index === chosenDifference())}
            onSort={(next) => update({ sort: next })}
            onSelect={select}
          />
        ) : (
          <p role="status">{all.length > 0 ? "No difference passes this filter." : "No base differs."}</p>
        )}
      </div>
    </Frame>
  );
}

export const DifferenceList = ({ scene: { run } }: { scene: RunScene }) => (
  <WhenCompared>{(compared) => <List {...{ run, compared }} />}</WhenCompared>
);
