// The page works offline after one visit, however its host treats `./` and `index.html`.

import { status, test, untilStored, webPage } from "./host.js";
import { expect, ratio } from "./support.js";

test.use({ serviceWorkers: "allow" });

const redirect = (location) => (response) => response.writeHead(301, { location }).end();

for (const [kind, answers, entrance] of [
  ["forbids the folder", { "/": status(403) }, "index.html"],
  ["does not find the folder", { "/": status(404) }, "index.html"],
  ["lists the folder", { "/": webPage("Index of /course") }, "index.html"],
  ["redirects the folder to index.html", { "/": redirect("index.html") }, "./"],
  ["redirects index.html to the folder", { "/index.html": redirect("./") }, "index.html"],
  ["does not find index.html", { "/index.html": status(404) }, "./"],
  ["has a page of its own for index.html", { "/index.html": webPage("Welcome") }, "./"],
]) {
  test(`it works offline from a host that ${kind}`, async ({ page, host }) => {
    const expectOpens = async (name, link, size) => {
      await page.goto("about:blank");
      await page.goto(`${name}#v=1&${link}`);
      await expect(ratio(page)).toContainText(size);
    };
    Object.assign(host.answers, answers);
    await expectOpens(entrance, "example=tpa-window&algo=mj", "1.8535");
    await untilStored(page);
    await expectOpens(entrance, "example=tpa-window&algo=mj", "1.8535");

    host.stop();
    for (const name of ["index.html", "./"])
      await expectOpens(name, "example=lambda&algo=biocompress2", "1.9686");
  });
}

test("a host's fallback page is not stored in place of a missing file", async ({ page, host }) => {
  host.answers[".fa"] = webPage("Welcome");
  await page.goto("./#v=1&seq=ACGT&algo=twobit");
  const outcome = await page.evaluate(async () => {
    const { installing } = await navigator.serviceWorker.register("service-worker.js");
    await new Promise((resolve) => installing.addEventListener("statechange", resolve));
    return installing.state;
  });
  expect(outcome).toBe("redundant");

  delete host.answers[".fa"];
  await page.reload();
  await untilStored(page);
  host.stop();
  await page.goto("./#v=1&example=lambda&algo=biocompress2");
  await expect(ratio(page)).toContainText("1.9686");
});
