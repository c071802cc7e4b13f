import axe from "axe-core";

/** Returns the accessibility faults that axe finds in the page, or in the elements that `scope` selects. */
export async function violationsIn(page, scope = "html") {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  return page.evaluate(async (selector) => {
    // Describing the elements that pass would take longer than all the checks.
    const { violations } = await globalThis.axe.run(selector, { resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  }, scope);
}
