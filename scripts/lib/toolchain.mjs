// Finding a Rust toolchain that builds for the browser.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { onPath, output, root, stop } from "./shell.mjs";
import { advice, thisMachine, WASM_COMPILER } from "./system-packages.mjs";

export const TARGET = "wasm32-unknown-unknown";

/** This is the engine before its vector constants become globals. A test and a benchmark compare the two. */
export const PLAIN_ENGINE = join(root, "target/bindings/plain.wasm");

/** @typedef {{ cargo: string, args: string[], env: Record<string, string>, folder: string }} Toolchain */

/** @returns {Toolchain | undefined} */
function rustup() {
  const library = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  if (!library || !existsSync(library)) return undefined;
  return { cargo: "cargo", args: [], env: {}, folder: "target" };
}

/**
 * Debian's compiler comes with the standard library's source, which cargo builds for the target.
 * @returns {Toolchain | undefined}
 */
function debian() {
  const { packages } = WASM_COMPILER;
  const states = output("dpkg-query", ["--show", `--showformat=\${db:Status-Status} `, ...packages]);
  if (!states?.split(" ").every((state) => state === "installed")) return undefined;
  // rustup's programs come first on PATH, so Debian's are found by their packages.
  const [rustc, cargo] = ["rustc", "cargo"].map((name) =>
    output("dpkg", ["-L", `${name}-web`])
      ?.split("\n")
      .find((file) => file.endsWith(`bin/${name}`)),
  );
  if (!rustc || !cargo) return undefined;
  return {
    cargo,
    args: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC: rustc, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22" },
    // Another compiler's files would be built again at every switch.
    folder: "target/debian",
  };
}

/** Asks rustup for the target if need be, and installs no system package. */
export function findWasmToolchain() {
  if (!onPath("cargo")) stop("Missing: Rust. Install it with rustup, then run this again.");
  const installed = rustup() ?? debian();
  if (installed) return installed;
  console.error(`Installing Rust's ${TARGET} target with rustup`);
  output("rustup", ["target", "add", TARGET]);
  return rustup();
}

export const wasmToolchain = () => findWasmToolchain() ?? stop(advice(WASM_COMPILER, thisMachine()));
