// A table that can be sorted, paged and saved as CSV. It scrolls within the height that it is given.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { COVERED, isCovered } from "../state/covers";
import { type Cell, toCsv } from "./csv";
import { download } from "./download";
import { count, counted, decimal } from "./format";
import { useRoom } from "./size";

export interface Column<Row> {
  /** This names the column in a link. */
  key: string;
  title: string;
  /** The table is sorted by this value. The value is also saved, unless `saved` is given. */
  value(row: Row): Cell;
  saved?(row: Row): Cell;
  /** This is the number of decimals. A column without it holds text. */
  digits?: number;
  /** In a narrow table, this column is hidden until the user asks for it. */
  isMinor?: boolean;
  /** This is the width that the column needs, in multiples of `unit`, if it is wider than a number. */
  width?: number;
  /** This column takes the remaining width. Longer text is cut, and is shown whole in a tooltip. */
  isClipped?: boolean;
  /** On a phone, the text of this column may wrap. */
  wraps?: boolean;
  /** This column is hidden while a lesson asks what the view has found. */
  isFinding?: boolean;
  show?(row: Row): ComponentChildren;
}

export interface Contents<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: Row[];
  /** This is a column's key. A minus sign before it means descending order. */
  sort?: string;
}

interface Props<Row> extends Contents<Row> {
  onSort?(sort: string): void;
  selected?: Row;
  onSelect?(row: Row): void;
}

const PAGE_ROWS = 100;
/** This is the default width of a column. */
const COLUMN_WIDTH = 85;

function sorted<Row>({ rows, columns, sort = "" }: Contents<Row>): Row[] {
  const column = columns.find(({ key }) => key === sort.replace(/^-/, ""));
  if (!column) return rows;
  const sign = sort.startsWith("-") ? -1 : 1;
  return rows.toSorted((a, b) => {
    const first = column.value(a);
    const second = column.value(b);
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined);
    return first === second ? 0 : first < second ? -sign : sign;
  });
}

/** Saves every row and every column, including those that are not on screen. */
export function saveCsv<Row>(contents: Contents<Row>): void {
  const { caption, columns } = contents;
  const cells = sorted(contents).map((row) => columns.map(({ value, saved = value }) => saved(row)));
  download(toCsv([columns.map(({ title }) => title), ...cells]), `${caption}.csv`);
}

function shown<Row>(column: Column<Row>, row: Row) {
  const value = column.value(row);
  if (column.isFinding && isCovered("finding")) return COVERED;
  return column.show?.(row) ?? (typeof value === "number" ? decimal(value, column.digits ?? 0) : value);
}

function classOf<Row>({ digits, isClipped, wraps }: Column<Row>): string | undefined {
  if (digits !== undefined) return "number";
  if (isClipped) return "flexible";
  return wraps ? "may-wrap" : undefined;
}

/**
 * Scrolls the selected row into view. `scrollIntoView` is not used, because it would scroll the panels too.
 */
function revealSelected(scroller: HTMLElement) {
  const row = scroller.querySelector<HTMLElement>("tr[aria-current]");
  if (!row) return;
  const under = row.offsetTop + row.offsetHeight - scroller.clientHeight;
  const over = row.offsetTop - row.offsetHeight;
  scroller.scrollTop = Math.min(over, Math.max(under, scroller.scrollTop));
}

export function Table<Row>(props: Props<Row>) {
  const { caption, selected, onSelect } = props;
  const [localSort, setLocalSort] = useState<string>();
  const [sort, onSort] = props.onSort ? [props.sort, props.onSort] : [localSort, setLocalSort];
  const rows = useMemo(() => sorted({ ...props, sort }), [props.rows, sort]);
  // A page that the user has turned to stays until the rows or the selection change.
  const [turned, setTurned] = useState<{ rows: Row[]; selected?: Row; page: number }>();
  const pageOfSelected = Math.floor(Math.max(0, selected ? rows.indexOf(selected) : 0) / PAGE_ROWS);
  const page = turned?.rows === rows && turned.selected === selected ? turned.page : pageOfSelected;
  const first = page * PAGE_ROWS;
  const last = Math.min(rows.length, (page + 1) * PAGE_ROWS);

  const scroller = useRef<HTMLElement>(null);
  const { width, height } = useRoom(scroller);
  const turn = (by: number) => {
    setTurned({ rows, selected, page: page + by });
    scroller.current?.scrollTo({ top: 0 });
  };
  useLayoutEffect(() => {
    if (scroller.current) revealSelected(scroller.current);
  }, [selected, height]);

  const [overflows, setOverflows] = useState(false);
  useLayoutEffect(() => {
    setOverflows((scroller.current?.scrollHeight ?? 0) > (scroller.current?.clientHeight ?? 0) + 1);
  });

  const [wantsAll, setWantsAll] = useState(false);
  const major = props.columns.filter(({ isMinor }) => !isMinor);
  const neededWidth = props.columns.reduce((sum, column) => sum + (column.width ?? COLUMN_WIDTH), 0);
  const left = width < neededWidth ? props.columns.length - major.length : 0;
  const columns = left > 0 && !wantsAll ? major : props.columns;

  return (
    <div class="table">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
      <section ref={scroller} class="scrolls" tabIndex={0} aria-label={`${caption}, table`}>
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
                  <td
                    key={column.key}
                    class={classOf(column)}
                    title={column.isClipped ? String(shown(column, row)) : undefined}
                  >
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
      {(rows.length > PAGE_ROWS || left > 0 || overflows) && (
        <div class="toolbar">
          {overflows && rows.length <= PAGE_ROWS && (
            <span class="muted">{counted(rows.length, "row")}: scroll for the rest</span>
          )}
          {rows.length > PAGE_ROWS && (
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
          {left > 0 && (
            <button type="button" class="link" onClick={() => setWantsAll(!wantsAll)}>
              {wantsAll ? "Fewer columns" : counted(left, "more column")}
            </button>
          )}
        </div>
      )}
    </div>
  );
}

/** The numbers behind a plot: the titles of the columns, and then the rows. */
export type Figures = [titles: string[], rows: Cell[][]];

export function tableOf(caption: string, [titles, rows]: Figures, digits = 2): Contents<Cell[]> {
  const columns = titles.map((title, index): Column<Cell[]> => {
    const numbers = rows.map((row) => row[index]).filter((cell) => typeof cell === "number");
    return {
      key: String(index),
      title,
      digits: numbers.length === 0 ? undefined : numbers.every(Number.isInteger) ? 0 : digits,
      value: (row) => row[index],
    };
  });
  return { caption, columns, rows };
}
