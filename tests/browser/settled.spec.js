// Tests the helper on which the other tests wait.

import { expect, settled, test } from "./support.js";

test("a message to a terminated worker does not count as work", async ({ page }) => {
  await page.goto("./#v=1&example=alu&algo=twobit");
  await settled(page);
  const busyCounts = await page.evaluate(() => {
    const worker = new Worker(URL.createObjectURL(new Blob([""], { type: "text/javascript" })));
    worker.postMessage({ id: "request" });
    const whileRunning = globalThis.busyWorkers.size;
    worker.terminate();
    worker.postMessage({ id: "release" });
    return [whileRunning, globalThis.busyWorkers.size];
  });
  expect(busyCounts).toEqual([1, 0]);
});
