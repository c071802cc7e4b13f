// Starts WebKitGTK through its WebDriver, and has the few actions that the tests need.

import { spawn } from "node:child_process";
import { Builder, By, until } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

const TIMEOUT_MS = 60_000;

/** A virtual screen has no graphics card. */
const WITHOUT_GPU = {
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
};

export async function startWebKit() {
  const port = await findFreePort();
  const server = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
    env: { ...process.env, ...WITHOUT_GPU },
    stdio: "ignore",
  });
  const address = `http://127.0.0.1:${port}`;
  await waitForServer(address, TIMEOUT_MS);
  const capabilities = { browserName: "MiniBrowser" };
  const driver = await new Builder().usingServer(address).withCapabilities(capabilities).build();
  await driver.manage().window().setRect({ width: 1280, height: 800 });

  return {
    driver,
    /** The blank page in between makes a link that differs only in its fragment load afresh. */
    async open(link) {
      await driver.get("about:blank");
      await driver.get(link);
    },
    find: (selector) => driver.wait(until.elementLocated(By.css(selector)), TIMEOUT_MS),
    textOf: (selector) =>
      driver.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector),
    async stop() {
      await driver.quit().finally(() => server.kill());
    },
  };
}
