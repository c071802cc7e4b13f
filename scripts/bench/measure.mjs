// Timing the page in Chromium and programs beside it.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/server.mjs";
import { findChromium, QUIET } from "../lib/browsers.mjs";
import { root, stop } from "../lib/shell.mjs";

/** @typedef {import("@playwright/test").Page} Page */

export const BPB = join(root, "target/release/bpb");
export const SCRATCH = join(root, "target/bench");
export const TRIES = Number(process.env.BPB_TRIES ?? 3);
/** A long run averages its own noise, and is not tried again. */
const ENOUGH_SECONDS = 8;
mkdirSync(SCRATCH, { recursive: true });

/** @param {string} path within the benchmark data */
export function data(path) {
  return join(process.env.BPB_DATA ?? stop("Set BPB_DATA to the benchmark data. See docs/data.md."), path);
}

/**
 * Writes a scratch file and gives its path.
 * @param {string} name
 * @param {string | Uint8Array} contents
 */
export function scratch(name, contents) {
  writeFileSync(join(SCRATCH, name), contents);
  return join(SCRATCH, name);
}

/** @param {string} fasta */
export const basesOf = (fasta) =>
  fasta
    .replace(/^>.*$/gm, "")
    .toUpperCase()
    .replace(/[^ACGT]/g, "");

/**
 * A data file as upper-case ACGT and nothing else, which every peer can read.
 * @param {string} path
 */
export function bare(path) {
  const bases = basesOf(readFileSync(data(path), "latin1"));
  return { file: scratch(`${path.replace(/\W/g, "_")}.seq`, bases), bases: bases.length };
}

/**
 * The fastest of several tries, which is the one least disturbed.
 * @template {{ seconds: number }} T
 * @param {() => T | Promise<T>} attempt
 */
export async function fastest(attempt, tries = TRIES, enoughSeconds = ENOUGH_SECONDS) {
  const enoughAt = performance.now() + 1000 * enoughSeconds;
  let best = await attempt();
  for (let done = 1; done < tries && performance.now() < enoughAt; done++) {
    const next = await attempt();
    if (next.seconds < best.seconds) best = next;
  }
  return best;
}

/**
 * The fastest tries of two things that take turns, so that a slow spell of the machine falls on both.
 * @template {{ seconds: number }} Ours
 * @template {{ seconds: number }} Theirs
 * @param {() => Ours | Promise<Ours>} ours
 * @param {() => Theirs | Promise<Theirs>} theirs
 */
export async function fastestInTurns(ours, theirs) {
  let theirBest = Number.POSITIVE_INFINITY;
  const turn = async () => {
    const result = await ours();
    theirBest = Math.min(theirBest, (await theirs()).seconds);
    return result;
  };
  return { ...(await fastest(turn, 3 * TRIES, 5 * ENOUGH_SECONDS)), peerSeconds: theirBest };
}

/**
 * Runs a program once. Peak memory, in bytes, is NaN where GNU time is missing.
 * @param {string} program
 * @param {string[]} args
 */
export function native(program, args) {
  const report = join(SCRATCH, "time.txt");
  const watched = process.platform === "linux" && existsSync("/usr/bin/time");
  const [command = program, ...rest] = [
    ...(watched ? ["/usr/bin/time", "-f%M", "-o", report] : []),
    program,
    ...args,
  ];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, { cwd: SCRATCH, maxBuffer: 1 << 30 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) stop(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { seconds, stdout, memory: watched ? 1024 * Number(readFileSync(report, "utf8")) : Number.NaN };
}

/** @param {string} file */
export const xz = (file) => fastest(() => native("xz", ["-9e", "-T1", "-c", file]));

/**
 * Opens the built page at a link in a new Chromium, once it has finished with a short sequence.
 * @template T
 * @param {string} link
 * @param {(page: Page) => Promise<T>} use
 * @param {string} [engine] This file is served instead of the built engine.
 */
export async function inBrowser(link, use, engine) {
  const { server, address } = await serve({ port: 0 });
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 950 }, serviceWorkers: "block" });
    page.setDefaultTimeout(1_800_000);
    if (engine) await page.route("**/bitsperbase_bg*.wasm", (route) => route.fulfill({ path: engine }));
    // The usual panels would start the search for findings, which takes a core from what is being timed.
    const panels = /view=|show=|algo=own/.test(link) ? "" : "&show=gain,states,copies,dash";
    await page.goto(`${address}#v=1&example=16s&${link}${panels}`);
    await page.locator("main .panel").first().waitFor();
    await page.locator("progress").first().waitFor({ state: "detached" });
    return await use(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * Chooses files, and gives the seconds until the result with this test id has been replaced.
 * @param {Page} page
 * @param {string | string[]} files
 * @param {string} testId
 */
export async function secondsUntil(page, files, testId) {
  await page.getByTestId(testId).waitFor();
  const timing = await page.evaluateHandle((selector) => {
    const old = document.querySelector(selector);
    let start = 0;
    addEventListener("change", () => (start = performance.now()), { capture: true });
    /** @type {Promise<number>} */
    const seconds = new Promise((resolve, reject) => {
      new MutationObserver(() => {
        const fresh = document.querySelector(selector);
        const alert = document.querySelector("[role=alert]");
        if (alert) reject(new Error(alert.textContent ?? ""));
        if (fresh && fresh !== old) resolve((performance.now() - start) / 1000);
      }).observe(document.body, { childList: true, subtree: true });
    });
    return { seconds };
  }, `[data-testid=${testId}]`);
  await page.locator("input[type=file]").first().setInputFiles(files);
  return timing.evaluate(({ seconds }) => seconds);
}

/**
 * One run on the Explore view. `seconds` is from choosing the file to the result on screen;
 * `encode` is the engine's own time within that, and `decode` that of the check which follows.
 * @param {Page} page
 * @param {string} file
 */
export async function explore(page, file) {
  const seconds = await secondsUntil(page, file, "bits-per-base");
  const figure = async (id = "", name = "") =>
    Number(await page.getByTestId(id).getAttribute(`data-${name}`));
  return {
    seconds,
    encode: await figure("time", "seconds"),
    memory: await figure("time", "memory"),
    decode: await figure("verdict", "seconds"),
  };
}

/**
 * Zooms from the whole to single bases and scrolls the text, and gives the longest main-thread
 * task since `watchTasks`, in milliseconds. The browser reports none shorter than 50.
 * @param {Page} page
 */
export async function longestTaskWhileZooming(page) {
  await page.getByRole("img", { name: /^Gain curve/ }).click();
  for (let notch = 0; notch < 60; notch++) await page.mouse.wheel(0, -100);
  await page.locator(".dash").first().hover();
  for (let notch = 0; notch < 30; notch++) await page.mouse.wheel(0, 2000);
  return longestTask(page);
}

/** @param {Page} page */
export function longestTask(page) {
  return page.evaluate(() =>
    Math.max(0, ...performance.getEntriesByName("long task").map(({ duration }) => duration)),
  );
}

/** @param {Page} page */
export function watchTasks(page) {
  return page.evaluate(() => {
    new PerformanceObserver((tasks) => {
      for (const { startTime, duration } of tasks.getEntries())
        performance.measure("long task", { start: startTime, duration });
    }).observe({ type: "longtask" });
  });
}

/** The resident memory of the largest tab of a Chromium that this process started. */
export function tabMemory() {
  const sizes = readdirSync("/proc").flatMap((id) => {
    try {
      const isTab = /--type=renderer.*playwright|playwright.*--type=renderer/s.test(
        readFileSync(`/proc/${id}/cmdline`, "utf8"),
      );
      return isTab
        ? 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1])
        : [];
    } catch {
      return [];
    }
  });
  return Math.max(...sizes);
}

export const megabytes = (bytes = 0) => `${(bytes / 1e6).toFixed(0)} MB`;
