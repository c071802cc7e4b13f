// Arranging, explaining, pinning, presenting and saving.

import { once } from "node:events";
import { createServer } from "node:http";
import {
  archiveOf,
  bpb,
  bpbJson,
  button,
  choose,
  chooseAlgorithm,
  chooseExample,
  copyLink,
  downloaded,
  expect,
  expectDrawn,
  freshPage,
  menuOf,
  panel,
  pick,
  randomDna,
  ratio,
  saved,
  settled,
  summary,
  test,
} from "./support.js";

const panelsOn = (page) =>
  page.locator(".panel").evaluateAll((all) => all.map(({ dataset }) => dataset.panel));

test("panels are added, moved, closed and enlarged, and the link keeps them", async ({ page }) => {
  await page.goto("./#v=1&example=microsatellite&algo=star");
  await pick(page, "+ Panel", "Bits per base");
  await pick(page, menuOf(page, "profile"), "Move up");
  await pick(page, menuOf(page, "gain"), "Close");
  await expect(page).toHaveURL(/show=profile%2Cdash/);
  await page.reload();
  await expect.poll(() => panelsOn(page)).toEqual(["profile", "dash"]);
  await pick(page, menuOf(page, "dash"), "Enlarge");
  await page.reload();
  await expect.poll(() => panelsOn(page)).toEqual(["dash"]);
  await button(page, "Show all 2 panels").click();
  await pick(page, "+ Panel", "Back to the usual panels");
  await expect.poll(() => panelsOn(page)).toEqual(["gain", "dash"]);
});

test("the old panels hold still until the next result has come", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto("./#v=1&example=16s&algo=mix&recipe=2&level=max");
  await expect(page.getByTestId("verdict")).toBeVisible();
  const before = await page.locator(".panels").boundingBox();
  await choose(page, "long.fa", Buffer.from(randomDna(3_000_000)));
  await expect(page.getByRole("progressbar", { name: "Encoding" })).toBeVisible();
  expect(await page.locator(".panels").boundingBox()).toEqual(before);
});

test("a panel with nothing to show says why", async ({ page }) => {
  await page.goto("./#v=1&example=alu&algo=arith&show=gain,copies,features,nonsense");
  await expect(panel(page, "copies")).toContainText("made no copies");
  await expect(panel(page, "features")).toContainText("names no features");
  await expect(panel(page, "nonsense")).toContainText("no panel of that name");
});

test("the dash notation opens at the repeat that the sentence names, or at the best in view", async ({
  page,
}) => {
  await page.goto("./#v=1&example=chloroplast&algo=biocompress2");
  await expect(summary(page)).toContainText(
    "82% of the saving comes from one reverse-complement copy, at 128,215–154,478.",
  );
  await expect(page.getByTestId("dash").locator(".reverse").last()).toBeInViewport();
  await page.goto("./#v=1&example=microsatellite&algo=star&zoom=100-450");
  await expect(page.getByTestId("dash").locator(".tandem").first()).toBeInViewport();
});

test("a term is defined on focus or tap, and a small panel says how to read it", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.goto("./");
  const definition = page.getByRole("tooltip");
  await button(page, "ruptures").focus();
  await expect(definition).toContainText("stops using its code");
  await expect(definition).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(definition).toHaveCount(0);
  await button(page, "How to read Dash notation").click();
  await expect(definition).toContainText("a dash between phrases");
});

test("the what-if curve can be hidden, and a lesson starts without it", async ({ page }) => {
  await page.goto("./#v=1&example=lambda&algo=arith");
  await expect(panel(page, "gain")).toContainText("what if it had");
  await pick(page, menuOf(page, "gain"), "Show what lifting would save");
  await expect(panel(page, "gain")).not.toContainText("what if");
  await page.goto("./#v=1&lesson=chloroplast&page=1");
  await expect(panel(page, "gain")).toContainText("as coded: 11,874 bits");
  await expect(panel(page, "gain")).not.toContainText("what if");
});

test("a pinned result stays beside the next, and the link holds both", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&algo=mj");
  await button(page, "Pin").click();
  await chooseAlgorithm(page, "mj-optimal");
  await expect(page.getByTestId("pinned-ratio")).toContainText("1.8535");
  await expect(ratio(page)).toContainText("1.6897");
  await chooseExample(page, "Microsatellite");
  const other = await freshPage(await copyLink(page));
  await expect(summary(other)).toContainText(/TPA window .*Milosavljevic.*Microsatellite .*optimal/);
  await expect(other.getByTestId("verdict")).toHaveCount(2);
  await expectDrawn(other.getByRole("img", { name: /^Gain curves of/ }));
  await other.getByRole("button", { name: /^Unpin/ }).click();
  await expect(other.getByTestId("pinned-ratio")).toHaveCount(0);
});

test("Powell's figure 2 is one link", async ({ page }) => {
  await page.goto("./#v=1&view=lessons");
  await button(page, "Open Three ways to cut one window").click();
  const dashes = ["mj", "mj-greedy", "mj-optimal"].map(
    (id) => bpbJson(["analyze", "examples/tpa-window.fa", "-a", id, "--dash"]).dash,
  );
  await expect(page.locator(".dash-text")).toHaveText(dashes);
  await expect(summary(page)).toContainText(/237\.25 bits.*216\.37 bits.*216\.29 bits/);
});

test("real DNA against its shuffle is one short link, whose texts scroll together", async ({ page }) => {
  await page.goto("./#v=1&example=beta-globin&algo=biocompress2");
  await pick(page, "Options of the result", "Compare with a shuffle");
  await expect(page.getByTestId("pinned-ratio")).toContainText("1.8508");
  await expect(ratio(page)).toHaveText(/1\.97/);
  expect(page.url().length).toBeLessThan(150);
  const { bytes } = await archiveOf(page);
  const restored = bpb(["decompress", "-", "-o", "-"], bytes);
  await expect(ratio(page)).toContainText(
    bpbJson(["analyze", "-", "-a", "biocompress2"], restored).bits_per_base.toFixed(4),
  );
  await page
    .locator(".dash")
    .first()
    .evaluate((text) => text.scrollTo({ top: 0 }));
  await expect(page.locator(".dash-positions")).toHaveText([/^1\s/, /^1\s/]);
});

test("a demo file carries a pinned file too", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&algo=arith");
  await choose(page, "first.fa", randomDna(400_000));
  await expect(summary(page)).toContainText("first.fa");
  await button(page, "Pin").click();
  await choose(page, "second.fa", randomDna(350_000, 2));
  await expect(summary(page)).toContainText("second.fa");
  const other = await freshPage(await copyLink(page));
  const demo = await downloaded(page, () => button(page, "Save a demo file").click());
  await choose(other, demo.name, demo.bytes);
  await expect(summary(other)).toContainText(/first.fa \(400,000 bases\).*second.fa \(350,000 bases\)/);
});

test("a presentation has large type and no controls, and a clicker drives it", async ({ page }) => {
  await page.goto("./#v=1&seq=AACTGTTGTTGTTAGAACTGTTGTT&algo=biocompress&step=6");
  await pick(page, "Help and display", "Present");
  await expect(page.getByRole("combobox")).toHaveCount(0);
  expect(
    await page.locator(".sentence").evaluate((text) => Number.parseFloat(getComputedStyle(text).fontSize)),
  ).toBeGreaterThan(22);
  await expect(page.getByTestId("steps")).toContainText("After 6 bases");
  await page.keyboard.press("PageDown");
  await expect(page.getByTestId("steps")).toContainText("After 13 bases");

  await page.goto("./#v=1&lesson=zip&page=3&mode=present");
  for (const [key, shown] of [
    ["", "step 3 of 4"],
    ["PageDown", "short matches happen by chance"],
    ["PageDown", "step 4 of 4"],
    ["PageDown", "Only arithmetic coding"],
    ["PageDown", /the end.*That was the last step of “Why zip loses to 2 bits”\.$/],
    ["PageUp", "step 4 of 4"],
  ]) {
    if (key) await page.keyboard.press(key);
    await expect(page.getByLabel("Lesson", { exact: true })).toContainText(shown);
  }
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeVisible();
});

test("a title and a note stay text, and the iframe shows them on another page", async ({ page }) => {
  const title = `"><img src=x> & co`;
  await page.goto("./#v=1&example=tpa-window&algo=mj");
  await button(page, "Share").click();
  await page.getByLabel("Title").fill(title);
  await page.getByLabel("Note", { exact: true }).fill("<b>Count</b> the copies.");
  await expect(page).toHaveTitle(`${title} · Bits per Base`);
  const snippet = await page.getByLabel("Iframe").inputValue();
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(snippet));
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const course = await freshPage(`http://127.0.0.1:${server.address().port}/`);
  await expect(course.locator("iframe")).toHaveAttribute("title", title);
  const frame = course.frameLocator("iframe");
  await expect(frame.getByRole("heading", { name: title })).toBeVisible();
  await expect(frame.getByText("<b>Count</b> the copies.")).toBeVisible();
  await expect(frame.getByTestId("bits-per-base")).toContainText("1.8535");
});

for (const [link, id, words] of [
  [
    "example=microsatellite&algo=star",
    "gain",
    ["Microsatellite with STAR", "2 ruptures", "position", "500", "−800"],
  ],
  ["example=alu&algo=mix&show=profile,gain", "profile", ["uncompressed", "position"]],
  ["example=alu&algo=mix&show=copies", "copies", ["same strand"]],
  ["example=alu&algo=mix&show=phrases", "phrases", ["single base"]],
  ["example=lambda&algo=mix", "states", ["frame +1"]],
  [
    "example=16s&record=Mycoplasma_mycoides&ref-record=Mycoplasma_capricolum&show=map",
    "map",
    ["same strand: rises"],
  ],
  ["example=microsatellite&view=compare&algos=arith,mix", "gain", ["Arithmetic coding"]],
  ["example=microsatellite&view=tandem", "places", ["threshold"]],
  ["example=microsatellite&view=windows", "savings", ["significant"]],
  ["example=16s&view=relate", "tree", ["Bartonella_quintana", "distance 0.1"]],
  ["example=16s&view=relate", "matrix", ["stronger is closer", "94.2%"]],
]) {
  test(`${id} of ${link} saves as SVG that looks like its PNG`, async ({ page }) => {
    await page.goto(`./#v=1&${link}`);
    await settled(page);
    const svg = await saved(page, id, "SVG");
    const png = await saved(page, id, "PNG");
    for (const word of words) expect(String(svg.bytes)).toContain(word);
    const addresses = [
      `data:image/svg+xml;base64,${svg.bytes.toString("base64")}`,
      `data:image/png;base64,${png.bytes.toString("base64")}`,
    ];
    const { ink, difference } = await page.evaluate(async (both) => {
      const [vector, raster] = await Promise.all(
        both.map(async (address) => {
          const image = Object.assign(new Image(), { src: address });
          await image.decode();
          const large = Object.assign(document.createElement("canvas"), { width: 2400, height: 1200 });
          large.getContext("2d").drawImage(image, 0, 0, 2400, 1200);
          const small = await createImageBitmap(large, {
            resizeWidth: 120,
            resizeHeight: 60,
            resizeQuality: "high",
          });
          large.getContext("2d").drawImage(small, 0, 0);
          return large.getContext("2d").getImageData(0, 0, 120, 60).data;
        }),
      );
      const sum = (each) => raster.reduce((total, value, index) => total + each(value, index), 0);
      return {
        ink: sum((value) => 255 - value),
        difference: sum((value, index) => Math.abs(value - vector[index])),
      };
    }, addresses);
    expect(difference / ink).toBeLessThan(0.2);
  });
}

test("a view that cannot use the algorithm gives it back", async ({ page }) => {
  for (const algo of ["dnacompress", "mj", "arith&order=5"]) {
    await page.goto(`./#v=1&example=microsatellite&algo=${algo}`);
    await settled(page);
    const before = await ratio(page).textContent();
    await pick(page, "More", "Windows");
    await expect(page.getByTestId("window-count")).toBeVisible();
    await button(page, "Explore").click();
    await expect(page).toHaveURL(new RegExp(`algo=${algo}&`));
    await expect(ratio(page)).toHaveText(before);
  }
});

test("a window's loss hangs from zero", async ({ page }) => {
  await page.goto("./#v=1&example=lambda&view=windows");
  await settled(page);
  const svg = String((await saved(page, "savings", "SVG")).bytes);
  const bars = [
    ...svg.matchAll(/<rect fill="#c9d1d9" x="[\d.]+" y="([\d.]+)" width="[\d.]+" height="([\d.]+)"/g),
  ];
  const [tops, heights] = [1, 2].map((part) => new Set(bars.map((bar) => bar[part])));
  expect([tops.size, heights.size > 5]).toEqual([1, true]);
});

test("a filter that leaves nothing says so, and goes with its sequence", async ({ page }) => {
  await page.goto("./#v=1&example=microsatellite&view=tandem&filter=GGGCC");
  await expect(page.getByText("No repeat passes the filter")).toBeVisible();
  await chooseExample(page, "Virus telomere");
  await expect(page.getByRole("table")).toContainText("ACCCTA");
  await expect(page.getByLabel("Filter")).toHaveValue("");
});

test("one of anything is singular, and the lifting stands where the link says", async ({ page }) => {
  await page.goto("./#v=1&seq=A&algo=twobit");
  await button(page, "Options of the result").click();
  await expect(page.locator("main")).toContainText(/\(1 base\).*takes 1 byte\./);
  await page.goto("./#v=1&example=microsatellite&algo=star&motif=CTAT&lift=510");
  await expect(page.getByTestId("lifting")).toContainText(
    "After 510 bases. That is inside a codeword, so the last choice was made at 509.",
  );
});

test("the mitochondria are rooted on the fish, and the midpoint says what it assumes", async ({ page }) => {
  await page.goto("./#v=1&example=mitochondria&view=relate");
  await expect(page.getByTestId("newick")).toHaveText(/^\(fugu:/);
  await menuOf(page, "tree").click();
  await page.getByLabel("Root", { exact: true }).selectOption("at the midpoint");
  await expect(panel(page, "tree")).toContainText("assumes that all lineages change at one rate");
});

test("a saved SVG is well formed, whatever characters a name has", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&algo=twobit&show=gain");
  await choose(page, "a\uffffb\ufffec.fa", `>one\uffff\n${randomDna(300)}\n>two\n${randomDna(300, 2)}`);
  await expect(summary(page)).toContainText("600 bases");
  const svg = String((await saved(page, "gain", "SVG")).bytes);
  const faults = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("parsererror").length,
    svg,
  );
  expect([faults, svg.includes("a b c.fa")]).toEqual([0, true]);
});
