// Results that appear while they are computed. Each says that it is unfinished, and ends as bpb's does.

import {
  bpb,
  bpbJson,
  choose,
  example,
  expect,
  expectDrawn,
  lettersOf,
  panel,
  randomDna,
  ratio,
  saved,
  substituted,
  test,
} from "./support.js";

/** Human DNA with its repeats, between random stretches. It has several parts for the searches. */
function longSequence(copies) {
  const globin = Buffer.from(lettersOf(example("beta-globin")));
  const pieces = Array.from({ length: copies }, (_, copy) => [
    substituted(globin, 9 + copy),
    randomDna(120_000, copy + 1),
  ]);
  return Buffer.concat(pieces.flat());
}

/** Notes the first text of whatever `selector` matches, however briefly it is there. */
async function watchFor(page, selector) {
  const seen = await page.evaluateHandle((selector) => {
    const seen = {};
    const note = () => {
      seen.text ??= document.querySelector(selector)?.textContent;
    };
    new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
    return seen;
  }, selector);
  return () => seen.evaluate(({ text }) => text);
}

test("a long run draws its curve and profile, with a figure that is marked as unfinished", async ({
  page,
}) => {
  await page.goto("#v=1&seq=ACGT&algo=mix&recipe=2&level=max&show=gain");
  await choose(page, "long.fa", randomDna(3e6));
  await expect(page.getByTestId("unfinished")).toContainText(/^2\.0\d bits per base so far, unfinished/);
  await expectDrawn(panel(page, "growing-gain").locator("canvas"));
  await expectDrawn(panel(page, "growing-profile").locator("canvas"));
  await expect(ratio(page)).toHaveCount(0);
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByTestId("unfinished")).toHaveCount(0);
});

test("findings appear before the search ends, and end as those of bpb", async ({ page }) => {
  const sequence = longSequence(25);
  await page.goto("#v=1&seq=ACGT&algo=twobit&show=findings");
  const firstUnfinished = await watchFor(page, "[data-panel=findings]:has([aria-busy=true]) h2");
  await choose(page, "long.fa", sequence);
  await expect(page.locator(".summary")).toContainText("long.fa");
  await expect(page.getByTestId("verdict")).toBeVisible({ timeout: 90_000 });
  await expect(page.getByTestId("findings")).toHaveAttribute("aria-busy", "false", { timeout: 90_000 });
  expect(await firstUnfinished()).toMatch(/findings? so far/);
  expect((await saved(page, "findings", /TSV/)).bytes.equals(bpb(["repeats", "-"], sequence))).toBe(true);
});

test("the tandem repeats of several workers are those of bpb", async ({ page }) => {
  const sequence = longSequence(4);
  await page.goto("#v=1&seq=ACGT&view=tandem");
  await choose(page, "long.fa", sequence);
  await expect(page.getByTestId("tandem-count")).toContainText(
    `${bpbJson(["tandem", "-"], sequence).length} tandem repeats`,
  );
});

test("the matrix fills cell by cell", async ({ page }) => {
  const file = Array.from({ length: 6 }, (_, index) => `>s${index}\n${randomDna(200_000, index + 1)}\n`).join(
    "",
  );
  await page.goto("#v=1&seq=ACGT&view=relate");
  await choose(page, "six.fa", file);
  await expect(panel(page, "filling")).toContainText(/: [1-9]\d? of 36 so far/);
  await expectDrawn(panel(page, "filling").locator("canvas"));
  await expect(page.getByTestId("related")).toContainText("6 sequences");
  await expect(panel(page, "filling")).toHaveCount(0);
});
