// Beating the algorithm, and guessing the next base.

import { button, expect, menuOf, pick, test } from "./support.js";

const score = (page) => page.getByTestId("score");
const opponents = (page) => page.getByRole("list", { name: "Opponents" });

async function centreOf(page, base) {
  const { x, y, width, height } = await page.locator(`[data-base="${base - 1}"] .letter`).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function dragOver(page, first, last) {
  const from = await centreOf(page, first);
  const to = await centreOf(page, last);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 2 });
}

test("the game judges each copy at once, by mouse or keyboard", async ({ page }) => {
  await page.goto("./#v=1&seq=TGTACGTACCGT&view=game");
  await expect(score(page)).toContainText("27.86");
  await button(page, "Join bases 6 and 7").click();
  for (const key of ["ArrowRight", "Space", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await expect(page.getByRole("table")).toContainText("GTAC✓ copy of 2–5");
  await button(page, "Join bases 1 and 2").click();
  await expect(page.getByRole("table")).toContainText("not legal");
});

test("every example opens on a window with three opponents to beat, and offers another", async ({ page }) => {
  for (const id of ["lambda", "16s", "mitochondria", "alu", "beta-globin", "chloroplast", "hhv7-telomere"]) {
    await page.goto(`./#v=1&example=${id}&view=game`);
    await page.reload();
    await expect(score(page)).toContainText(/^297.21 .*Next, 2 bits a base: 41.21 bits to find/);
    const bits = (await opponents(page).textContent()).match(/\d+\.\d\d/g).map(Number);
    expect(bits[0] > bits[1] && bits[1] > bits[2], `${id}: ${bits}`).toBe(true);
    if (id === "lambda")
      await expect(score(page)).toContainText(
        "made-up window, since none worth playing was found in Phage lambda",
      );
  }
  const before = await page.locator(".board").textContent();
  await button(page, "New window").click();
  await expect(page.locator(".board")).not.toHaveText(before);
});

test("a drag shows its source and price, makes the copy, and a tap undoes it", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&view=game");
  await dragOver(page, 15, 27);
  await expect(page.getByTestId("price")).toHaveText(
    "Copy of 8–20: 12.96 bits in place of 30.19. It saves 17.22.",
  );
  await expect(page.locator(".board .is-source")).toHaveCount(13);
  await page.mouse.up();
  await expect(score(page)).toContainText("279.98");
  await dragOver(page, 1, 5);
  await page.mouse.up();
  await expect(page.getByTestId("price")).toContainText("do not occur earlier");
  await page.locator('[data-base="20"] .letter').click();
  await expect(score(page)).toContainText("297.21");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true });
  test("a finger drags across rows, with the score in view", async ({ page }) => {
    await page.goto("./#v=1&example=tpa-window&view=game");
    const touch = await page.context().newCDPSession(page);
    for (const [type, base] of [["touchStart", 105], ["touchMove", 110], ["touchMove", 122], ["touchEnd"]])
      await touch.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: base ? [await centreOf(page, base)] : [],
      });
    await expect(page.locator(".board .copy")).toHaveCount(18);
    for (const part of [score(page), page.locator('[data-base="127"]')])
      await expect(part).toBeInViewport({ ratio: 1 });
  });
});

test("hints lead past each opponent to the optimum, and are counted", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&view=game");
  for (let copies = 1; copies <= 9; copies++) {
    for (const said of ["starts at the marked letter", "make the marked letters one copy"]) {
      await button(page, "Hint").click();
      await expect(page.getByTestId("price")).toContainText(said);
    }
    const bases = await page
      .locator(".is-hinted")
      .evaluateAll((cells) => cells.map(({ dataset }) => Number(dataset.base) + 1));
    await dragOver(page, bases[0], bases.at(-1));
    await page.mouse.up();
    await expect(page.getByRole("table").locator("tbody tr")).toHaveCount(copies);
  }
  await expect(score(page)).toContainText("✓ optimal, with 18 hints");
  await expect(opponents(page)).toHaveText(/✓ 2 bits.*✓ MJ.*✓ the optimum/);
});

test("a shown solution is never won, not even after Back", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&view=game");
  await pick(page, menuOf(page, "board"), "Show the optimum");
  await expect(score(page)).toContainText(/216.29.*does not count/);
  await expect(opponents(page)).not.toContainText("✓");
  await page.goto(
    page
      .url()
      .replace(/check=\w+&/, "")
      .replace("&help=shown", ""),
  );
  await expect(score(page)).toContainText(/216.29.*does not count/);
});

test("a base takes two good questions, and a bet pays for its surprise", async ({ page }) => {
  await page.goto("./#v=1&seq=GATC&view=guess&show=bets,questions");
  for (const question of ["A or G?", "A?"]) await button(page, question).click();
  await expect(page.getByText("No. So it is G, after 2 questions. 2 bits for 1 base.")).toBeVisible();
  await button(page, "Certain").click();
  for (const base of ["G", "G"]) await button(page, `Bet on ${base}`).click();
  // -log2(0.97) - log2(0.01)
  await expect(page.getByTestId("paid")).toContainText("your bets on 2 bases cost 6.69 bits");
});
