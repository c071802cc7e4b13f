// What a link is about is in view, whole, on any screen.

import { button, expect, LESSONS, ratio, settled, summary, test, VIEW_LINKS } from "./support.js";

const SIZES = [
  { width: 375, height: 667 },
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];

/** Runs in the page. Whatever a person could not see, or not whole, without scrolling the page. */
function faultsOfLayout() {
  const faults = [];
  const boxOf = (element) => element.getBoundingClientRect();
  const isInside = (inner, outer) =>
    inner.left >= outer.left - 1 &&
    inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 1 &&
    inner.bottom <= outer.bottom + 1;
  const nameOf = (element) => `${element.className || element.tagName}: ${element.textContent.slice(0, 40)}`;
  const windowBox = new DOMRect(0, 0, innerWidth, innerHeight);
  const stage = boxOf(document.querySelector(".panels"));

  const subjects = document.querySelectorAll("[data-testid=subject]");
  if (subjects.length !== 1) return [`${subjects.length} subjects`];
  if (!isInside(boxOf(subjects[0]), stage)) faults.push("the subject is out of view");
  if (boxOf(subjects[0].querySelector(".panel-body")).height < 55) faults.push("the subject is squeezed");

  for (const element of [document.documentElement, document.querySelector("main")])
    if (element.scrollHeight > element.clientHeight + 1) faults.push(`${element.tagName} scrolls`);
  for (const element of document.querySelectorAll(
    "header :is(button, select), .summary, .panels, .foot, .question, .reply button",
  ))
    if (element.offsetParent && !isInside(boxOf(element), windowBox))
      faults.push(`outside the window, ${nameOf(element)}`);
  const words = document.querySelector(".lesson .scrolls");
  if (words && words.scrollHeight > words.clientHeight + 1) faults.push("the step's words do not fit");

  for (const element of document.querySelectorAll(".panel")) {
    const box = boxOf(element);
    if (box.top < stage.bottom - 4 && !isInside(box, stage))
      faults.push(`cut by the window, ${nameOf(element)}`);
    for (const part of element.querySelectorAll(
      ".panel-head, .legend li, .plot canvas, .dash, .steps, .table, .readout",
    ))
      if (!isInside(boxOf(part), box)) faults.push(`outside its panel, ${nameOf(part)}`);
    const body = element.querySelector(".panel-body");
    for (const part of body.querySelectorAll(".dash, .plot canvas"))
      if (!isInside(boxOf(part), boxOf(body)) || boxOf(part).height < 16)
        faults.push(`squeezed, ${nameOf(part)}`);
  }
  for (const element of document.querySelectorAll("html, main, .panels, .summary, .scrolls"))
    if (element.scrollWidth > element.clientWidth + 1) faults.push(`too wide, ${nameOf(element)}`);
  return faults;
}

async function expectFit(page, sizes = SIZES) {
  await settled(page);
  for (const size of sizes) {
    await page.setViewportSize(size);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    await expect
      .poll(() => page.evaluate(faultsOfLayout), { message: `${page.url()} at ${size.width}`, timeout: 5000 })
      .toEqual([]);
  }
}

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

for (const [name, link] of [
  ...Object.entries(VIEW_LINKS),
  ...LARGER,
  ["tree", "example=mitochondria&view=relate"],
]) {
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
