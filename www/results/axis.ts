import type { Mark } from "../state/marks";
import type { Opened } from "../state/open";

/** The sequence along which the plots are drawn, and the handlers for pointing at it. */
export interface Axis {
  opened: Opened;
  /** A saved picture has this caption. */
  caption: string;
  /** This is true if the axis covers only the part that the worker has run, and not its whole sequence. */
  isOfPart?: boolean;
  marks?: Mark[];
  onHover?(base: number | undefined): void;
  onPick?(base: number): void;
}
