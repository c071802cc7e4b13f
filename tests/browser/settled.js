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
    #isTerminated = false;

    constructor(...given) {
      super(...given);
      this.addEventListener("message", ({ data }) => {
        this.#requests.delete(data?.id);
        if (this.#requests.size === 0) busy.delete(this);
      });
    }

    postMessage(message, ...rest) {
      this.#requests.add(message.id);
      // Comlink can send a message during garbage collection. A terminated worker never answers it.
      if (!this.#isTerminated) busy.add(this);
      super.postMessage(message, ...rest);
    }

    terminate() {
      this.#isTerminated = true;
      busy.delete(this);
      super.terminate();
    }
  };
}

/**
 * Runs in the page. It returns what the page is still doing after a second, or nothing if the page is quiet.
 * An effect can start more work one frame after a render, so three quiet frames are needed.
 */
async function unfinishedWork() {
  const deadline = performance.now() + 1000;
  let quietFrames = 0;
  const observer = new MutationObserver(() => {
    quietFrames = 0;
  });
  const currentWork = () => {
    if (globalThis.busyWorkers.size > 0) return "a worker has not answered";
    if (document.querySelector("progress")) return "a progress bar is shown";
    if (!document.querySelector("main > *")) return "the page is empty";
  };
  observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  while (quietFrames < 3 && performance.now() < deadline) {
    await new Promise(requestAnimationFrame);
    quietFrames = currentWork() ? 0 : quietFrames + 1;
    if (quietFrames === 0) await new Promise((resolve) => setTimeout(resolve, 20));
  }
  observer.disconnect();
  return quietFrames < 3 ? [currentWork() ?? "the page is changing"] : [];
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
  const addresses = () => [...unfinished].map((request) => request.url());
  const waitingFor = async () => {
    // A download that ends during the check can start more work, so those at its start count too.
    const downloadsAtStart = addresses();
    const work = await page.evaluate(unfinishedWork);
    return [...downloadsAtStart, ...work, ...addresses()];
  };
  await expect.poll(waitingFor, { intervals: [0], timeout: 60_000 }).toEqual([]);
}
