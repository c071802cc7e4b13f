// Prints a whole result.
//
// The plots are drawn for the window, and a browser does not redraw them for paper. So the sheet gets the
// window's width, and a height at which nothing scrolls. The printer then scales it to the paper.

/** Returns the height of the content that an element has scrolled out of view. */
const hiddenHeight = (element: Element) => element.scrollHeight - element.clientHeight;

/** Returns, for each row of panels, its height on screen and the extra height that its tables need. */
function panelRows(): { height: number; more: number }[] {
  const rows = new Map<number, { height: number; more: number }>();
  for (const slot of document.querySelectorAll<HTMLElement>(".panels > .slot")) {
    const hidden = [...slot.querySelectorAll(".table > .scrolls")].map(hiddenHeight);
    const more = Math.max(0, rows.get(slot.offsetTop)?.more ?? 0, ...hidden);
    rows.set(slot.offsetTop, { height: slot.offsetHeight, more });
  }
  return [...rows.values()];
}

function printedHeight(): number {
  const hiddenIn = (selector: string) =>
    [...document.querySelectorAll(selector)].reduce((sum, element) => sum + hiddenHeight(element), 0);
  return innerHeight + Math.max(hiddenIn("main, .panels"), hiddenIn(".words-beside > .scrolls"));
}

export function printWhole(): void {
  let undo = () => {};
  addEventListener("beforeprint", () => {
    undo();
    // The Content Security Policy forbids a new style element, but allows a new rule in the existing sheet.
    const [sheet] = document.styleSheets;
    if (!sheet || document.querySelector(".worksheet")) return;
    const rows = panelRows();
    const height = rows.reduce((sum, { more }) => sum + more, printedHeight());
    const rule = `@media print {
      @page { size: ${innerWidth}px ${height}px; margin: 0 }
      #app > .page { width: ${innerWidth}px; height: ${height}px }
      .panels { grid-template-rows: ${rows.map((row) => `${row.height + row.more}px`).join(" ")} !important }
    }`;
    const index = sheet.insertRule(rule, sheet.cssRules.length);
    undo = () => {
      sheet.deleteRule(index);
      undo = () => {};
    };
  });
  addEventListener("afterprint", () => undo());
}
