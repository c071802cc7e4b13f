import { readFileSync } from "node:fs";

/** Every page must parse this again, and the minified script is half as long. */
const AXE_SOURCE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

/** Returns the accessibility faults that axe finds in the page, or in the elements that `scope` selects. */
export async function violationsIn(page, scope = "html") {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(AXE_SOURCE);
  return page.evaluate(async (selector) => {
    // Describing the elements that pass would take longer than all the checks.
    const { violations } = await globalThis.axe.run(selector, { resultTypes: ["violations"] });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  }, scope);
}
