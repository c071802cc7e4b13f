import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findTestBrowser, QUIET } from "./scripts/lib/browsers.mjs";

const PORT = Number(process.env.BPB_TEST_PORT ?? 4187);
/** The tests run under a sub-path, as a hosted copy may. */
const BASE = "/class/dna/";
/** With fewer processes, Chromium spends less time on messages between them, so the tests run faster. */
const FEWER_PROCESSES = [
  "--disable-gpu",
  "--disable-software-rasterizer",
  "--in-process-gpu",
  "--enable-features=NetworkServiceInProcess2",
];

export default defineConfig({
  testDir: "tests/browser",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: availableParallelism(),
  fullyParallel: true,
  forbidOnly: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${PORT}${BASE}`,
    // Caching the whole site takes about a second, so only the tests of working offline allow it.
    serviceWorkers: "block",
    viewport: { width: 1400, height: 950 },
    // tests/browser/profiles.js explains the last flag.
    launchOptions: {
      executablePath: findTestBrowser(),
      args: [...QUIET, ...FEWER_PROCESSES, "--process-per-site"],
    },
  },
  webServer: { command: `node bin/bitsperbase.mjs --port ${PORT} --base ${BASE}`, port: PORT },
});
