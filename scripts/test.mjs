// Runs the Rust, unit and browser tests on a finished build.

import { run } from "./lib/shell.mjs";

// The tests on the benchmark data are marked as ignored, and so are reported as skipped without it.
run("cargo", ["test", "--locked", ...(process.env.BPB_DATA ? ["--", "--include-ignored"] : [])]);
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run"]);
run(process.execPath, ["node_modules/@playwright/test/cli.js", "test"]);
