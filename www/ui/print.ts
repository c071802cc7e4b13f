// Printing a result whole.
//
// The plots are drawn for the window, and a browser does not draw them again for paper. So the sheet is
// given the window's width, and a height at which nothing scrolls. The printer scales it to its paper.

/** How much of its contents an element keeps out of sight. */
const hiddenHeight = (element: Element) => element.scrollHeight - element.clientHeight;

/** For each row of panels, its height on screen and how much more its tables need. */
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
    // The page's security policy forbids a new style element, but not a rule in the sheet that it has.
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
