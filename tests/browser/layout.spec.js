// What a link is about is in view, whole, on any screen.

import { expectFit, SIZES } from "./layout.js";
import { button, expect, LESSONS, ratio, summary, test } from "./support.js";

for (const { id, pages } of LESSONS) {
  test(`each step of the lesson ${id} has its subject in view, and nothing clipped`, async ({ page }) => {
    for (const [index, { link }] of pages.entries()) {
      await page.goto(`./#v=1&lesson=${id}&page=${index + 1}`);
      await expect(page.getByText(`step ${index + 1} of`)).toBeVisible();
      await page.locator(".reply").first().waitFor({ state: "attached" });
      await expect(page.getByTestId("subject")).toHaveAttribute("data-panel", /show=([a-z]+)/.exec(link)[1]);
      await expectFit(page);
    }
  });
}

const LARGER = ["explore", "compare", "tandem", "windows", "game"].map((view) => [
  `${view} of beta globin`,
  `example=beta-globin&view=${view}`,
]);

for (const [name, link] of [...LARGER, ["tree", "example=mitochondria&view=relate"]]) {
  test(`the ${name} has its subject in view, and nothing clipped`, async ({ page }) => {
    await page.goto(`./#v=1&${link}`);
    await expectFit(page);
    await page.goto(`./#v=1&${link}&mode=present`);
    await expectFit(page, SIZES.slice(1));
  });
}

test("a bare address shows the point, the ratio, real ruptures and a repeat, all at once", async ({
  page,
}) => {
  await page.goto("./");
  await expectFit(page);
  await page.setViewportSize(SIZES[1]);
  for (const part of [
    page.getByText("Compress DNA, and see why it compresses."),
    button(page, "Take a lesson"),
    ratio(page),
    page.getByRole("img", { name: "Gain curve. It ends at 90 bits, with 2 ruptures." }),
    page.getByTestId("dash").locator(".tandem").first(),
    page.getByTestId("dash").locator(".tandem").last(),
  ])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  await expect(summary(page)).toContainText(
    "With STAR: 1,910 bits of code, 4.5% under the plain 2 bits per base. All of the saving comes from one tandem repeat, at 443–573.",
  );
  await expect(summary(page)).toContainText("Microsatellite (1,000 bases)");
  await button(page, "Take a lesson").click();
  await expect(button(page, "Start lesson 1")).toBeInViewport();
});

for (const link of [
  "example=microsatellite&algo=star",
  "example=chloroplast&show=gain,dash&title=An%20inverted%20repeat&note=See%20the%20end",
  "example=beta-globin&algo=mix&show=profile",
  "example=alu&shuffle=1&pin-algo=biocompress2",
  "example=16s&record=Mycoplasma_mycoides&ref-record=Mycoplasma_capricolum",
  "example=16s&view=relate",
  "example=microsatellite&view=windows",
]) {
  test(`the plot has two thirds of an 800×450 embed of ${link}`, async ({ page }) => {
    await page.goto(`./#v=1&${link}&mode=embed`);
    await expectFit(page, [{ width: 800, height: 450 }]);
    expect((await page.getByTestId("subject").locator("canvas").boundingBox()).height).toBeGreaterThanOrEqual(
      300,
    );
    await expect(page.getByRole("link", { name: "Open in Bits per Base" })).toHaveAttribute(
      "href",
      /^(?!.*mode=).*example=/,
    );
    await expect(page.getByRole("combobox")).toHaveCount(0);
  });
}
