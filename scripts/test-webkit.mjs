// Runs the tests in tests/webkit/ on a finished build, on a virtual screen.

import { onPath, run } from "./lib/shell.mjs";
import { advice, canInstall, install, thisMachine, WEBKIT } from "./lib/system-packages.mjs";

const isInstalled = ["WebKitWebDriver", "xvfb-run", "xauth"].every((program) => onPath(program));

if (isInstalled || canInstall(thisMachine())) {
  if (!isInstalled) install(WEBKIT);
  const vitest = [process.execPath, "node_modules/vitest/vitest.mjs", "run", "--mode=webkit"];
  run("xvfb-run", ["--auto-servernum", "--server-args=-screen 0 1400x1000x24", ...vitest]);
} else {
  console.error(`The WebKit tests were skipped.\n${advice(WEBKIT, thisMachine())}`);
}
