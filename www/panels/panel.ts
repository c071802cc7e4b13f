// The interface of a panel. A view is a list of panels, and the stage divides the window among them.

import { type ComponentChildren, createContext, type FunctionComponent, h } from "preact";

/** The space that a panel needs. Heights are in multiples of `unit`, and include the panel's heading. */
export interface Room {
  least: number;
  /** This is the panel's share of the height that is left over. */
  grow: number;
  /** If this is true, the panel may be placed beside another such panel. */
  isHalf?: boolean;
}

interface About {
  /** The id names the panel in a link, so it must never change. */
  id: string;
  name: string;
  /** This says how to read the panel, in a sentence or two. */
  reading: string;
  /** This is true for a plot along the sequence. Neighbouring plots share the labels of the axis. */
  isOnAxis?: boolean;
}

/** The definition of a panel. `Scene` is the data that its view has computed. */
export interface Panel<Scene> extends About {
  room(scene: Scene, isNarrow: boolean): Room;
  /** Returns the reason why the panel has nothing to show, if that is so. */
  lacks?(scene: Scene): string | false | undefined;
  Body: FunctionComponent<{ scene: Scene }>;
}

/** A panel that is bound to its scene, and is ready for the stage. */
export interface Offer extends About {
  room(isNarrow: boolean): Room;
  lack?: string;
  body: ComponentChildren;
}

export const offers = <Scene>(panels: Panel<Scene>[], scene: Scene): Offer[] =>
  panels.map(({ room, lacks, Body, ...about }) => ({
    ...about,
    room: (isNarrow) => room(scene, isNarrow),
    lack: lacks?.(scene) || undefined,
    body: h(Body, { scene }),
  }));

/** A panel's place on the stage. */
export interface Slot extends About {
  isSubject: boolean;
  /** This is true if there is room to show the note on how to read the panel. */
  isRoomy: boolean;
  /** These are true for the first and for the last of several panels that share an axis. */
  opensAxis: boolean;
  closesAxis: boolean;
  /** These are the menu items that move, enlarge and close the panel. */
  arranging: ComponentChildren;
}

export const SlotContext = createContext<Slot | undefined>(undefined);

const TABLE = { around: 92, row: 28, leastRows: 7, mostGrowth: 3 };

/** Returns the room for a table. A long table asks for a few rows, and a share of the remaining height. */
export const tableRoom = (rows: number, leastRows = TABLE.leastRows): Room => ({
  least: TABLE.around + TABLE.row * Math.min(Math.max(1, rows), leastRows),
  grow: Math.min(TABLE.mostGrowth, Math.max(0.3, (rows - leastRows) / 3)),
});
