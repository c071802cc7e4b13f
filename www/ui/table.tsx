// A table that sorts, pages and saves as CSV.

import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Cell, toCsv } from "./csv";
import { download } from "./download";
import { count, decimal } from "./format";

export interface Column<Row> {
  /** Names the column in a link. */
  key: string;
  title: string;
  /** What is sorted and saved. */
  value(row: Row): Cell;
  /** Decimals; a column without them is text. */
  digits?: number;
  show?(row: Row): ComponentChildren;
}

interface Props<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: Row[];
  /** A column's key, after a minus sign if it falls. */
  sort?: string;
  onSort?(sort: string): void;
  selected?: Row;
  onSelect?(row: Row): void;
  pageSize?: number;
  actions?: ComponentChildren;
}

function sorted<Row>(rows: Row[], columns: Column<Row>[], sort = ""): Row[] {
  const column = columns.find(({ key }) => key === sort.replace(/^-/, ""));
  if (!column) return rows;
  const sign = sort.startsWith("-") ? -1 : 1;
  return rows.toSorted((a, b) => {
    const [first, second] = [column.value(a), column.value(b)];
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined);
    return first === second ? 0 : first < second ? -sign : sign;
  });
}

function shown<Row>(column: Column<Row>, row: Row) {
  const value = column.value(row);
  return column.show?.(row) ?? (typeof value === "number" ? decimal(value, column.digits ?? 0) : value);
}

export function Table<Row>(props: Props<Row>) {
  const { caption, columns, selected, onSelect, pageSize = 12 } = props;
  const [ownSort, setOwnSort] = useState<string>();
  const [sort, onSort] = props.onSort ? [props.sort, props.onSort] : [ownSort, setOwnSort];
  const rows = useMemo(() => sorted(props.rows, columns, sort), [props.rows, sort]);
  // A page that was turned to holds until the rows or the selection change.
  const [turned, setTurned] = useState<{ rows: Row[]; selected?: Row; page: number }>();
  const pageOfSelected = Math.floor(Math.max(0, selected ? rows.indexOf(selected) : 0) / pageSize);
  const page = turned?.rows === rows && turned.selected === selected ? turned.page : pageOfSelected;
  const [first, last] = [page * pageSize, Math.min(rows.length, (page + 1) * pageSize)];
  const turn = (by: number) => setTurned({ rows, selected, page: page + by });
  const save = () => {
    const cells = rows.map((row) => columns.map((column) => column.value(row)));
    download(toCsv([columns.map(({ title }) => title), ...cells]), `${caption}.csv`);
  };
  const classOf = (column: Column<Row>) => (column.digits === undefined ? undefined : "number");

  return (
    <div class="table">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
      <section class="scrolls" tabIndex={0} aria-label={`${caption}, table`}>
        <table>
          <caption class="unseen">{caption}</caption>
          <thead>
            <tr>
              {columns.map((column) => {
                const order =
                  sort === column.key ? "ascending" : sort === `-${column.key}` ? "descending" : undefined;
                return (
                  <th key={column.key} scope="col" class={classOf(column)} aria-sort={order}>
                    <button
                      type="button"
                      onClick={() => onSort(order === "ascending" ? `-${column.key}` : column.key)}
                    >
                      {column.title}
                    </button>
                  </th>
                );
              })}
            </tr>
          </thead>
          <tbody>
            {rows.slice(first, last).map((row, index) => (
              <tr
                key={first + index}
                class={onSelect && "selectable"}
                aria-current={row === selected || undefined}
                onClick={() => onSelect?.(row)}
              >
                {columns.map((column, place) => (
                  <td key={column.key} class={classOf(column)}>
                    {onSelect && place === 0 ? (
                      <button type="button" class="link">
                        {shown(column, row)}
                      </button>
                    ) : (
                      shown(column, row)
                    )}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      <div class="toolbar">
        {rows.length > pageSize && (
          <>
            <button
              type="button"
              disabled={page === 0}
              onClick={() => turn(-1)}
              aria-label={`Previous rows of ${caption}`}
            >
              ‹
            </button>
            <span>{`${count(first + 1)}–${count(last)} of ${count(rows.length)}`}</span>
            <button
              type="button"
              disabled={last === rows.length}
              onClick={() => turn(1)}
              aria-label={`Next rows of ${caption}`}
            >
              ›
            </button>
          </>
        )}
        <span class="spacer" />
        {props.actions}
        <button type="button" onClick={save} aria-label={`Save ${caption} as CSV`}>
          CSV
        </button>
      </div>
    </div>
  );
}

/** A plot's numbers: column titles, then rows. */
export type Figures = [titles: string[], rows: Cell[][]];

export function FiguresTable({
  caption,
  figures: [titles, rows],
  digits = 2,
}: {
  caption: string;
  figures: Figures;
  digits?: number;
}) {
  const columns = titles.map((title, index): Column<Cell[]> => {
    const numbers = rows.map((row) => row[index]).filter((cell) => typeof cell === "number");
    return {
      key: String(index),
      title,
      digits: numbers.length === 0 ? undefined : numbers.every(Number.isInteger) ? 0 : digits,
      value: (row) => row[index],
    };
  });
  return <Table caption={caption} columns={columns} rows={rows} pageSize={8} />;
}
