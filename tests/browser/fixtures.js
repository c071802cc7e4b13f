// The set-up that every browser test shares.

import { test as base, expect } from "@playwright/test";
import { Profiles } from "./profiles.js";
import { trackWork } from "./settled.js";

/** This opens a tab in an empty profile, with the options of the running test. */
let openTab;

/** Opens a link as another person would, in an empty profile. `options` are those of a new context. */
export async function freshPage(link, options) {
  const page = await openTab(options);
  await page.goto(link);
  return page;
}

export const test = base.extend({
  allowedOrigins: [[], { option: true }],
  /** Set this if a test changes its profile's clock or quota, because that would affect the next test. */
  needsNewProfile: [false, { option: true }],

  profiles: [
    ({ browser }, use, { project }) => use(new Profiles(browser, project.use.baseURL)),
    { scope: "worker" },
  ],

  /**
   * A lent profile has the default options, so a test with other options gets a new one. An option for
   * `test.use` that is not listed here has no effect, so add it when a test first needs it.
   */
  isDefaultProfile: ({ profiles, baseURL, serviceWorkers, hasTouch, storageState, deviceScaleFactor }, use) =>
    use(
      baseURL === profiles.site &&
        serviceWorkers === "block" &&
        !hasTouch &&
        !storageState &&
        !deviceScaleFactor,
    ),

  tabs: [
    async ({ browser, profiles, isDefaultProfile, needsNewProfile, viewport }, use, info) => {
      openTab = async (options) => {
        const mayBorrow = isDefaultProfile && !needsNewProfile && !options;
        const page = await (await (mayBorrow ? profiles.borrow() : browser.newContext(options))).newPage();
        if (mayBorrow) await page.setViewportSize(viewport);
        await trackWork(page);
        return page;
      };
      await use(openTab);
      await profiles.collect({ mayReuse: info.status === "passed" });
    },
    { auto: true },
  ],

  context: ({ page }, use) => use(page.context()),

  /** Every test also fails if the page throws, logs an error or calls another origin. */
  page: async ({ tabs, baseURL, allowedOrigins }, use) => {
    const page = await tabs();
    const faults = [];
    const origins = [new URL(baseURL).origin, ...allowedOrigins];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      const isFailedLoad = message.text().startsWith("Failed to load resource");
      if (message.type() === "error" && !isFailedLoad) faults.push(message.text());
    });
    page.on("request", (request) => {
      const address = new URL(request.url());
      if (address.protocol.startsWith("http") && !origins.includes(address.origin)) faults.push(address.href);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});
