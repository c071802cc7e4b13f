// Runs the Rust, unit and browser tests on a finished build.

import { missingFrom } from "./data/files.mjs";
import { run } from "./lib/shell.mjs";

const data = process.env.BPB_DATA;
const missing = data ? missingFrom(data).map(({ path }) => path) : [];
if (missing.length > 0) {
  console.error(
    `BPB_DATA (${data}) lacks ${missing.join(", ")}.\nA test that reads one will fail. See docs/data.md.`,
  );
}

// The tests on the benchmark data are marked as ignored, and so are reported as skipped without it.
run("cargo", ["test", "--locked", ...(data ? ["--", "--include-ignored"] : [])]);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"]);
run(process.execPath, ["node_modules/@playwright/test/cli.js", "test"]);
