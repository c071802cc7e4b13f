// How long a person waits for the first piece of curve and for the findings, and what threads gain.

import { stop } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { firstBases } from "./chromosome.mjs";
import {
  BPB,
  data,
  fastest,
  fastestInTurns,
  inBrowser,
  longestTask,
  native,
  secondsUntil,
  watchTasks,
} from "./measure.mjs";

const MOMENTS = {
  curve: "[data-panel=growing-gain] canvas",
  ratio: "[data-testid=bits-per-base]",
  findings: "[data-testid=findings][aria-busy=false]",
};

/**
 * Drops a file on the usual panels. Gives the seconds until each of the moments, and the longest task.
 * @param {string} file
 */
const firstAnswer = (file) =>
  inBrowser("show=", async (page) => {
    await page.getByTestId("findings").waitFor();
    await page.getByTestId("verdict").waitFor();
    await watchTasks(page);
    const timing = await page.evaluateHandle((moments) => {
      const old = Object.values(moments).map((selector) => document.querySelector(selector));
      /** @type {Record<string, number>} */
      const seconds = {};
      let start = 0;
      addEventListener("change", () => (start = performance.now()), { capture: true });
      const done = new Promise((resolve) => {
        new MutationObserver(() => {
          for (const [name, selector] of Object.entries(moments)) {
            const found = document.querySelector(selector);
            if (found && !old.includes(found)) seconds[name] ??= (performance.now() - start) / 1000;
          }
          if (seconds.findings) resolve(seconds);
        }).observe(document.body, { childList: true, subtree: true, attributes: true });
      });
      return { done, seconds };
    }, MOMENTS);
    await page.locator("input[type=file]").first().setInputFiles(file);
    const {
      curve = Number.NaN,
      ratio = 0,
      findings = 0,
    } = await timing.evaluate(({ done, seconds }) => done.then(() => seconds));
    return { seconds: findings, curve, ratio, task: await longestTask(page) };
  });

/** @param {string} file */
const mixAlone = (file) =>
  inBrowser("algo=mix&recipe=2", async (page) => ({
    seconds: await secondsUntil(page, file, "bits-per-base"),
  }));

/** @param {Record<string, string>} files */
async function inThePage(files) {
  const rows = [
    [
      "In Chromium",
      "`mix` alone, s",
      "First piece of curve",
      "Ratio",
      "Complete findings",
      "Longest main-thread task",
    ],
  ];
  for (const [name, file] of Object.entries(files)) {
    const { seconds, curve, ratio, task, peerSeconds } = await fastestInTurns(
      () => firstAnswer(file),
      () => mixAlone(file),
    );
    const shares = [curve, ratio, seconds].map((time) => (time / peerSeconds).toFixed(2));
    rows.push([name, peerSeconds.toFixed(2), ...shares, task ? `${task.toFixed(0)} ms` : "under 50 ms"]);
  }
  return markdown(rows);
}

/** @param {string} file */
async function natively(file) {
  const timed = (/** @type {string[]} */ ...args) => fastest(() => native(BPB, args));
  const compress = await timed("compress", file, "-o", "-");
  const rows = [
    ["10 Mb of chromosome X", "One thread, s", "Two threads, s", "Two over one", "Two over `bpb compress`"],
  ];
  for (const command of ["repeats", "tandem"]) {
    const one = await timed(command, file, "--threads", "1");
    const two = await timed(command, file, "--threads", "2");
    if (!one.stdout.equals(two.stdout)) stop(`The output of bpb ${command} depends on the threads.`);
    const figures = [one.seconds, two.seconds, two.seconds / one.seconds, two.seconds / compress.seconds];
    rows.push([`\`bpb ${command}\``, ...figures.map((figure) => figure.toFixed(2))]);
  }
  return markdown(rows);
}

export async function waiting() {
  const { file } = firstBases(1e7);
  const files = {
    "E. coli": data("genomes/E_coli_K12_MG1655.fa"),
    Yeast: data("genomes/yeast_all_1997.fa"),
    "10 Mb of chromosome X": file,
  };
  return `${await inThePage(files)}\n\n${await natively(file)}`;
}
