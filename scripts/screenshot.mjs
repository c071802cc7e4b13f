// Makes docs/screenshot.png from the built page: E. coli's GenBank file, dropped at the bare address.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { serve } from "../bin/server.mjs";
import { findChromium, QUIET } from "./lib/browsers.mjs";
import { root, stop } from "./lib/shell.mjs";

const data = process.env.BPB_DATA ?? stop("Set BPB_DATA to the folder of test data. See docs/data.md.");

const { server, address } = await serve({ port: 0 });
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
  page.setDefaultTimeout(120_000);
  await page.goto(address);
  const genome = join(data, "annotated/E_coli_K12_MG1655.gbff.gz");
  await page.locator("input[type=file]").first().setInputFiles(genome);
  await page.getByTestId("findings").waitFor();
  await page.getByTestId("verdict").waitFor();
  await page.getByText("measuring…").waitFor({ state: "detached" });
  // The dash notation moves to the first finding last of all.
  await page.locator(".dash-positions").getByText("4,166,").waitFor();
  await page.screenshot({ path: join(root, "docs/screenshot.png") });
} finally {
  await browser.close();
  server.close();
}
