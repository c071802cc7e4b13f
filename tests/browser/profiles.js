// Lends browser profiles to the tests, and empties them for the next test.
//
// A new profile needs a new process, which must compile the page's scripts and WebAssembly again. That is
// about a third of the time of a short test. So a profile is used again, with one blank tab that keeps its
// process and the compiled engine alive. The flag `--process-per-site` puts each new tab in that process.

import { readdirSync } from "node:fs";

/** Runs in the blank tab. V8 reuses the code of a live module that has the same bytes. */
async function compileModules(files) {
  document.body.replaceChildren();
  const compile = async (file) => WebAssembly.compile(await (await fetch(file)).arrayBuffer());
  globalThis.modules = await Promise.all(files.map(compile));
}

/** Runs in the blank tab. It deletes all that the page stores. */
async function clearStorage() {
  localStorage.clear();
  for (const { name } of await indexedDB.databases()) {
    await new Promise((onsuccess, onerror) => {
      Object.assign(indexedDB.deleteDatabase(name), { onsuccess, onerror });
    });
  }
}

async function createProfile(browser, site) {
  const context = await browser.newContext();
  const blankTab = await context.newPage();
  await blankTab.goto(`${site}licenses.txt`);
  const modules = readdirSync("dist/assets").filter((file) => file.endsWith(".wasm"));
  await blankTab.evaluate(
    compileModules,
    modules.map((file) => `assets/${file}`),
  );
  const profile = { context, blankTab, hasLeftSite: false };
  context.on("request", (request) => {
    profile.hasLeftSite ||= request.isNavigationRequest() && !request.url().startsWith(site);
  });
  return profile;
}

async function emptyProfile({ context, blankTab }) {
  for (const page of context.pages()) if (page !== blankTab) await page.close();
  await Promise.all([context.setOffline(false), context.clearPermissions(), blankTab.evaluate(clearStorage)]);
}

export class Profiles {
  #idle = [];
  #lent = [];

  constructor(browser, site) {
    this.browser = browser;
    this.site = site;
  }

  /** Returns a browser context in which the site has stored nothing. */
  async borrow() {
    const profile = this.#idle.pop() ?? (await createProfile(this.browser, this.site));
    this.#lent.push(profile);
    return profile.context;
  }

  /** Takes back the lent profiles, and closes all others. A profile that has seen another site is not kept. */
  async collect({ mayReuse }) {
    for (const profile of this.#lent.splice(0).reverse()) {
      if (!mayReuse || profile.hasLeftSite) continue;
      await emptyProfile(profile);
      this.#idle.push(profile);
    }
    const kept = this.#idle.map(({ context }) => context);
    for (const context of this.browser.contexts()) if (!kept.includes(context)) await context.close();
  }
}
