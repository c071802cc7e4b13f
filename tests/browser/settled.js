// Waits until the page has finished its work. It follows the page's requests, and so needs no fixed wait.

import { expect } from "@playwright/test";

/** This holds, for each page, its downloads that have not ended. */
const downloads = new WeakMap();

/** Runs in the page before its scripts. A request to a worker and its answer have the same `id`. */
function trackWorkers() {
  const busy = new Set();
  globalThis.busyWorkers = busy;
  globalThis.Worker = class extends Worker {
    #requests = new Set();

    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        this.#requests.delete(data?.id);
        if (this.#requests.size === 0) busy.delete(this);
      });
    }

    postMessage(message, ...rest) {
      this.#requests.add(message.id);
      busy.add(this);
      super.postMessage(message, ...rest);
    }

    terminate() {
      busy.delete(this);
      super.terminate();
    }
  };
}

/** Runs in the page. An effect can start more work one frame after a render, so three quiet frames are needed. */
async function untilQuiet() {
  let quietFrames = 0;
  const observer = new MutationObserver(() => {
    quietFrames = 0;
  });
  observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  while (quietFrames < 3) {
    await new Promise(requestAnimationFrame);
    const isWorking =
      globalThis.busyWorkers.size > 0 ||
      document.querySelector("progress") ||
      !document.querySelector("main > *");
    quietFrames = isWorking ? 0 : quietFrames + 1;
    if (isWorking) await new Promise((resolve) => setTimeout(resolve, 20));
  }
  observer.disconnect();
}

/** Call this once for a new page, before it opens anything. */
export async function trackWork(page) {
  const unfinished = new Set();
  downloads.set(page, unfinished);
  page.on("request", (request) => request.url().startsWith("http") && unfinished.add(request));
  for (const end of ["requestfinished", "requestfailed"])
    page.on(end, (request) => unfinished.delete(request));
  await page.addInitScript(trackWorkers);
}

/** Waits until the view has stopped working and changing. */
export async function settled(page) {
  const unfinished = downloads.get(page);
  const isSettled = async () => {
    const wasDownloading = unfinished.size > 0;
    await page.evaluate(untilQuiet);
    return !wasDownloading && unfinished.size === 0;
  };
  await expect.poll(isSettled, { intervals: [0], timeout: 60_000 }).toBe(true);
}
