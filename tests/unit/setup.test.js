// What set-up installs and advises on each kind of machine.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import semver from "semver";
import { describe, expect, onTestFinished, test } from "vitest";
import { advice, CHROMIUM, canInstall, WASM_COMPILER } from "../../scripts/lib/system-packages.mjs";

const { scripts, engines, version } = JSON.parse(readFileSync("package.json"));
const { packages } = JSON.parse(readFileSync("package-lock.json"));

test.each([
  ["darwin", "brew install"],
  ["win32", "winget install"],
])("%s is told its own way to a browser, and never apt-get", (platform, way) => {
  for (const hasApt of [false, true]) {
    const machine = { platform, hasApt, isRoot: true };
    expect(canInstall(machine)).toBe(false);
    expect(advice(CHROMIUM, machine)).toContain(way);
    expect(advice(CHROMIUM, machine)).toContain("BPB_CHROMIUM");
    expect(advice(WASM_COMPILER, machine)).toContain("rustup target add");
    for (const need of [CHROMIUM, WASM_COMPILER]) expect(advice(need, machine)).not.toContain("apt");
  }
});

test("on Linux only root installs, and apt-get is advised only where it is", () => {
  const linux = (hasApt, isRoot) => ({ platform: "linux", hasApt, isRoot });
  expect([linux(true, true), linux(true, false), linux(false, true)].map(canInstall)).toEqual([
    true,
    false,
    false,
  ]);
  expect(advice(CHROMIUM, linux(true, false))).toMatch(/sudo apt-get install .* chromium/);
  expect(advice(CHROMIUM, linux(false, true))).not.toContain("apt");
});

/** The commands of an npm script in their order, with those of the scripts that it runs. */
const stepsOf = (name) =>
  scripts[name]
    .split(" && ")
    .flatMap((step) => (step.startsWith("npm run ") ? stepsOf(step.slice(8)) : step));

/**
 * Runs a script's set-up as root on a Debian that has no browser, and whose rustup adds no target.
 * Every program there is a mock, and apt-get only notes what it is asked. So the run ends where the
 * engine would be compiled.
 */
function onNewMachine(name) {
  const folder = mkdtempSync(join(tmpdir(), "bpb-setup-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const log = join(folder, "log");
  writeFileSync(log, "");
  const programs = { cargo: "exit 1", rustup: "exit 1", npm: "", "apt-get": `echo "$*" >> "${log}"` };
  for (const [program, body] of Object.entries(programs))
    writeFileSync(join(folder, program), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const asRoot = "--import=data:text/javascript,process.getuid=()=>0";
  for (const step of stepsOf(name)) {
    const args = [asRoot, ...step.split(" ").slice(1)];
    const { status, stderr } = spawnSync(process.execPath, args, { env: { PATH: folder }, encoding: "utf8" });
    if (status !== 0) return { step, stderr, installed: readFileSync(log, "utf8") };
  }
  throw new Error(`${name} ran to its end without a compiler.`);
}

describe.runIf(process.platform === "linux")("as root on a new Debian machine", () => {
  test("installing the package as a dependency installs no system package, and says what is missing", () => {
    const hooks = Object.keys(scripts).filter((name) => /^(pre|post)|^install$/.test(name));
    expect(hooks).toEqual(["prepare"]);
    const { step, stderr, installed } = onNewMachine("prepare");
    expect([step, installed]).toEqual(["node scripts/wasm.mjs", ""]);
    expect(stderr).toContain("rustup target add wasm32-unknown-unknown");
  });

  test.each(["build", "start", "dev"])("npm run %s installs a compiler, and no browser", (name) => {
    const { installed } = onNewMachine(name);
    expect(installed).toMatch(/^update\ninstall .*rustc-web.*\n$/);
  });

  test.each(["test", "bench"])("npm run %s installs the browsers too", (name) => {
    expect(onNewMachine(name).installed).toMatch(/chromium.*firefox-esr.*rustc-web/s);
  });
});

test("every Node that `engines` allows is allowed by every package that we need", () => {
  const stricter = Object.entries(packages).filter(
    ([, { engines: theirs, optional }]) =>
      !optional && theirs?.node && !semver.subset(engines.node, theirs.node),
  );
  expect(stricter.map(([path]) => path)).toEqual([]);
  expect(packages[""].engines).toEqual(engines);
});

test("the package, its lock file and the crate have one version", () => {
  expect(packages[""].version).toBe(version);
  expect(/^version = "(.+)"/m.exec(readFileSync("Cargo.toml", "utf8"))[1]).toBe(version);
});
