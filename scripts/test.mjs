// Builds the page, and runs the Rust, unit and browser tests. With --quick it leaves out the browser tests,
// and the tests that read the large data.

import { missingFrom } from "./data/files.mjs";
import { run, runTogether } from "./lib/shell.mjs";

const isQuick = process.argv.includes("--quick");
const data = isQuick ? undefined : process.env.BPB_DATA;
const missing = data ? missingFrom(data).map(({ path }) => path) : [];
if (missing.length > 0) {
  console.error(
    `BPB_DATA (${data}) lacks ${missing.join(", ")}.\nA test that reads one will fail. See docs/data.md.`,
  );
}

// Most of the page's build uses only one core, so the Rust tests are compiled and run beside it.
await runTogether(
  ["npm", ["run", "prepare"]],
  // The tests on the large data are marked as ignored, and so are reported as skipped without it.
  ["cargo", ["test", "--locked", ...(data ? ["--", "--include-ignored"] : [])]],
);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"]);
if (!isQuick) run(process.execPath, ["node_modules/@playwright/test/cli.js", "test"]);
