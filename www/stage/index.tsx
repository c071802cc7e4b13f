// The stage is the area that holds the panels of a view, and the status line under them.

import { type ComponentChildren, createContext } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Frame } from "../panels/frame";
import { type Offer, type Room, type Slot, SlotContext } from "../panels/panel";
import { recordsOffers } from "../panels/records";
import { state, update } from "../state/address";
import { isTypingLetters } from "../state/letters";
import { unit } from "../state/magnification";
import { counted } from "../ui/format";
import { useSize } from "../ui/size";
import { Glossed } from "../ui/term";
import { Arranging, PanelChooser } from "./arrange";
import { NARROW, type Row, share } from "./layout";

/** A lesson's step provides its panels through this context. They are used if the link names none. */
export const StepPanels = createContext<string | undefined>(undefined);

/** A panel with nothing to show gets only enough space to say why. */
const LACKING: Room = { least: 74, grow: 0 };
/** These are the heights of a panel's reading note and of the axis labels. */
const READING_HEIGHT = 40;
const AXIS_HEIGHT = 24;
/** In an embed, the first panel gets this fraction of the frame, plus the height of its heading. */
const EMBED = { share: 2 / 3, head: 44 };

interface Props {
  offers: Offer[];
  /** These are the ids of the view's default panels. */
  usual: string[] | ((isNarrow: boolean) => string[]);
  /** This text describes what is under the pointer. */
  readout?: ComponentChildren;
  /**
   * This is true while a new result is computed. The old one stays, dimmed, so that typing causes no flicker.
   */
  isStale?: boolean;
  /** If this is true, the stage always shows its default panels, and the user cannot arrange them. */
  isFixed?: boolean;
}

const unknown = (id: string): Offer => ({
  id,
  name: `“${id}”`,
  reading: "A link names its panels with the key “show”.",
  lack: "This view has no panel of that name here.",
  room: () => LACKING,
  body: null,
});

const isOnAxis = (offer?: Offer) => Boolean(offer?.isOnAxis && !offer.lack);

function roomsOf(shown: Offer[], isNarrow: boolean): Room[] {
  return shown.map((offer, index) => {
    const room = offer.lack ? LACKING : offer.room(isNarrow);
    const axis = isOnAxis(offer) && !isOnAxis(shown[index - 1]) ? AXIS_HEIGHT : 0;
    const embedded = (EMBED.share * innerHeight) / unit.value + EMBED.head;
    const least = index === 0 && state.value.mode === "embed" && room.grow > 0 ? embedded : 0;
    return { ...room, least: Math.max(least, room.least + axis) };
  });
}

/**
 * Neighbouring panels share one axis. This moves its height from the first of them to the last one in view,
 * which draws the labels.
 */
function withAxes(rows: Row[], shown: Offer[]) {
  const sharesAxis = (above?: Row, below?: Row) =>
    above?.isInView === below?.isInView &&
    [above, below].every((row) => isOnAxis(shown[row?.panels[0] ?? -1]));
  return rows.map((row, at) => {
    const opensAxis = !sharesAxis(rows[at - 1], row);
    const closesAxis = !sharesAxis(row, rows[at + 1]);
    const [first = 0] = row.panels;
    const wasCounted = isOnAxis(shown[first]) && !isOnAxis(shown[first - 1]);
    const moved = isOnAxis(shown[first]) ? Number(closesAxis) - Number(wasCounted) : 0;
    return { ...row, opensAxis, closesAxis, height: row.height + moved * AXIS_HEIGHT };
  });
}

export function Stage({ offers: viewOffers, usual, readout, isStale, isFixed }: Props) {
  const offers = [...viewOffers, ...recordsOffers];
  const stepPanels = useContext(StepPanels);
  const { show = stepPanels, big, mode } = state.value;
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const width = size.width / unit.value;
  const height = size.height / unit.value;

  const usualIds = Array.isArray(usual) ? usual : usual(width < NARROW);
  const ids =
    show && !isFixed ? [...new Set(show.split(","))] : usualIds.slice(0, mode === "embed" ? 1 : undefined);
  const isEnlarged = big !== undefined && ids.includes(big) && ids.length > 1;
  const shown = (isEnlarged ? [big] : ids).map(
    (id) => offers.find((offer) => offer.id === id) ?? unknown(id),
  );
  const rows = withAxes(share(roomsOf(shown, width < NARROW), width, height), shown);
  const below = rows.flatMap(({ panels, isInView }) =>
    isInView ? [] : panels.map((index) => shown[index]?.name),
  );

  const [isScrolled, setScrolled] = useState(false);
  const added = useRef<string>(undefined);
  useLayoutEffect(() => {
    if (added.current) element.current?.querySelector(`[data-panel="${added.current}"]`)?.scrollIntoView();
    else element.current?.scrollTo({ top: 0 });
    added.current = undefined;
  }, [ids[0], show, state.value.lesson, state.value.page]);
  const scroll = () => element.current?.scrollTo({ top: isScrolled ? 0 : size.height, behavior: "smooth" });

  const panelsOf = ({ panels, spare, opensAxis, closesAxis }: (typeof rows)[number]) =>
    panels.flatMap((index) => {
      const offer = shown[index];
      if (!offer) return [];
      const isRoomy = !mode && width >= NARROW && spare >= READING_HEIGHT && !offer.lack;
      const arranging = !isFixed && <Arranging id={offer.id} ids={ids} />;
      const slot: Slot = { ...offer, isSubject: index === 0, isRoomy, opensAxis, closesAxis, arranging };
      return (
        <div key={offer.id} class={`slot ${panels.length > 1 ? "half" : ""} ${closesAxis ? "" : "joined"}`}>
          <SlotContext.Provider value={slot}>
            {offer.lack ? (
              <Frame>
                <p class="muted">
                  <Glossed>{offer.lack}</Glossed>
                </p>
              </Frame>
            ) : (
              offer.body
            )}
          </SlotContext.Provider>
        </div>
      );
    });

  const hasChooser = !mode && !isFixed && offers.length > 1;
  const hasFoot = hasChooser || below.length > 0 || isEnlarged || (mode !== "embed" && readout);
  return (
    <>
      <div
        ref={element}
        class={`panels ${width < NARROW ? "narrow" : ""}`}
        inert={isStale && !isTypingLetters.value}
        style={{ gridTemplateRows: rows.map((row) => `${Math.floor(row.height * unit.value)}px`).join(" ") }}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop > 0)}
      >
        {width > 0 && rows.flatMap(panelsOf)}
      </div>
      {hasFoot && (
        <div class="foot" inert={isStale}>
          {hasChooser && (
            <PanelChooser
              {...{ offers, ids }}
              onAdd={(id) => {
                added.current = id;
              }}
            />
          )}
          <div class="readout">{mode !== "embed" && readout}</div>
          {isEnlarged && (
            <button type="button" class="link" onClick={() => update({ big: undefined })}>
              Show all {counted(ids.length, "panel")}
            </button>
          )}
          {below.length > 0 && (
            <button type="button" class="link" onClick={scroll}>
              {isScrolled
                ? "↑ Top"
                : `↓ ${below.length > 1 || width < NARROW || mode === "embed" ? `${below.length} more` : below[0]}`}
            </button>
          )}
        </div>
      )}
    </>
  );
}
