// Tests that the page frees what it no longer needs.

import { button, choose, expect, randomDna, ratio, settled, test } from "./support.js";

/** Runs in the page before its scripts. */
function trackTerminatedWorkers() {
  const { terminate } = Worker.prototype;
  globalThis.terminated = [];
  Worker.prototype.terminate = function () {
    globalThis.terminated.push(new WeakRef(this));
    terminate.call(this);
  };
}

test("the worker of a cancelled run is garbage collected", async ({ page }) => {
  await page.addInitScript(trackTerminatedWorkers);
  await page.goto("./#v=1&example=alu&algo=mix&recipe=2&level=max");
  await settled(page);
  await choose(page, "long.fa", randomDna(5_000_000));
  await expect(page.getByRole("progressbar", { name: "Encoding" })).toBeVisible();
  await button(page, "Cancel").click();
  await page.goto("./#v=1&example=alu&algo=twobit");
  await expect(ratio(page)).toHaveText(/^2\.0/);

  expect(await page.evaluate(() => globalThis.terminated.length)).toBeGreaterThan(0);
  const countKept = async () => {
    await page.requestGC();
    return page.evaluate(() => globalThis.terminated.filter((worker) => worker.deref()).length);
  };
  await expect.poll(countKept).toBe(0);
});
