// Shows where the bits were saved, as one bar. A click on a part of the bar lists its stretches.

import type { AccountRow } from "../../engine/types";
import { Swatch } from "../../plots/legend";
import { state, update } from "../../state/address";
import { withPanel } from "../../state/settings";
import { ACCOUNT_KINDS } from "../../ui/account-kinds";
import { bits, counted, inBits, NOTHING_BITS } from "../../ui/format";

/**
 * Percentages are easier to read than bits. They are shown if the losses are below this fraction of the
 * saving.
 */
const SMALL_LOSS = 0.005;

const sumOf = (rows: AccountRow[]) => rows.reduce((sum, { saved }) => sum + saved, 0);

function choose({ kind }: AccountRow) {
  const isChosen = state.value.part === kind;
  const others = state.value.show?.split(",").filter((id) => id !== "stretches");
  const panels = isChosen ? { show: others?.join(",") || undefined } : withPanel(state.value, "stretches");
  update({ part: isChosen ? undefined : kind, ...panels, big: undefined });
}

const describe = ({ kind, bases, saved }: AccountRow) =>
  `${inBits(saved)} saved on ${counted(bases, "base")}. ${ACCOUNT_KINDS[kind].meaning}`;

/** The running total is rounded, and not each share, so that the shares add up to 100%. */
function shareOf(row: AccountRow, gains: AccountRow[]): string {
  const index = gains.indexOf(row);
  if (index < 0) return inBits(Math.round(row.saved));
  const percentUpTo = (end: number) => Math.round((100 * sumOf(gains.slice(0, end))) / sumOf(gains));
  const percent = percentUpTo(index + 1) - percentUpTo(index);
  return percent === 0 ? "<1%" : `${percent}%`;
}

export function Account({ rows }: { rows: AccountRow[] }) {
  const total = sumOf(rows);
  const gains = rows.filter(({ saved }) => saved >= NOTHING_BITS);
  const gained = sumOf(gains);
  const showsShares = gained - total < SMALL_LOSS * total;
  const hasOnlyRest = rows.every(({ kind, bases }) => kind === "rest" || bases === 0);
  const nameOf = ({ kind }: AccountRow) =>
    kind === "rest" && hasOnlyRest ? "outside repeats and genes" : ACCOUNT_KINDS[kind].name;
  const labelOf = (row: AccountRow) =>
    `${nameOf(row)} ${showsShares ? shareOf(row, gains) : bits(row.saved)}`;
  return (
    <div class="account" data-testid="account">
      <b>{total <= -NOTHING_BITS ? `${inBits(-total)} lost` : `${inBits(total)} saved`}</b>
      {/* The labels below are the same buttons, for the keyboard and for screen readers. */}
      <span class="account-bar" aria-hidden="true">
        {gains.map((row) => (
          <button
            key={row.kind}
            type="button"
            tabIndex={-1}
            title={`${nameOf(row)}: ${describe(row)}`}
            style={{ flexGrow: row.saved / gained, background: `var(--${ACCOUNT_KINDS[row.kind].colour})` }}
            onClick={() => choose(row)}
          />
        ))}
      </span>
      <ul aria-label="Where the bits were saved">
        {rows.map((row) => (
          <li key={row.kind} title={describe(row)}>
            {row.bases === 0 ? (
              <span class="muted">{labelOf(row)}</span>
            ) : (
              <button type="button" aria-pressed={state.value.part === row.kind} onClick={() => choose(row)}>
                <Swatch colour={ACCOUNT_KINDS[row.kind].colour} /> {labelOf(row)}
              </button>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
