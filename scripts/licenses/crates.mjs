// Finds the Rust crates that are compiled into the page's engine.

import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { output, root } from "../lib/shell.mjs";
import { TARGET } from "../lib/toolchain.mjs";
import { noticeIn } from "./notice.mjs";

/** @param {string[]} args */
function cargo(...args) {
  const printed = output("cargo", [...args, "--locked", "--no-default-features"]);
  if (printed === undefined)
    throw new Error(`"cargo ${args.join(" ")}" failed, so the licences are not known.`);
  return printed;
}

/** Cargo does not list the standard library. Its licence is the same MIT text as ours. */
function standardLibrary() {
  const mit = readFileSync(join(root, "LICENSE"), "utf8").replaceAll("\r", "").trim();
  const text = mit.replace(/^Copyright .*/m, "Copyright (c) The Rust Project Contributors");
  return { name: "The Rust standard library", license: "MIT OR Apache-2.0", text };
}

export function crateNotices() {
  // A procedural macro runs only while compiling, so its code is not shipped.
  const tree = cargo("tree", `--target=${TARGET}`, "--edges=normal,no-proc-macro", "--prefix=none");
  const [_ourCrate, ...linked] = tree.split("\n").map((line) => line.split(" ", 2).join(" "));
  /** @type {{ name: string, version: string, license: string, manifest_path: string }[]} */
  const packages = JSON.parse(
    cargo("metadata", "--format-version=1", `--filter-platform=${TARGET}`),
  ).packages;
  const notices = packages
    .filter(({ name, version }) => linked.includes(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) =>
      noticeIn(dirname(manifest_path), `${name} ${version}`, license),
    );
  return [standardLibrary(), ...notices];
}
