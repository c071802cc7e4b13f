import type { Page } from "../state/lesson";
import { PIN_PREFIXES, parseLink, type State } from "../state/link";

/** Returns the runs whose figures a step can quote: its main run, its pinned runs, and those in `runs`. */
export function runsOf(page: Page, main: State = parseLink(page.link)): Map<string, State> {
  const pins = (main.pins ?? []).map((pin, index): [string, State] => [
    PIN_PREFIXES[index]?.slice(0, -1) ?? "",
    pin,
  ]);
  const named = Object.entries(page.runs ?? {}).map(([name, link]): [string, State] => [
    name,
    parseLink(link),
  ]);
  return new Map([["this", main], ...pins, ...named]);
}
