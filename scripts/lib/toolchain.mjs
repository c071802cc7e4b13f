// Finding, or installing, a Rust toolchain that builds for the browser.

import { existsSync } from "node:fs";
import { installPackages, onPath, output, stop } from "./shell.mjs";

export const TARGET = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];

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
  const states = output("dpkg-query", ["--show", `--showformat=\${db:Status-Status} `, ...DEBIAN_PACKAGES]);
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

/** @returns {Toolchain} */
export function wasmToolchain() {
  if (!onPath("cargo")) stop("Missing: Rust. Install it with rustup, then run this again.");
  const installed = rustup() ?? debian();
  if (installed) return installed;
  console.error(`Installing Rust's ${TARGET} target with rustup`);
  output("rustup", ["target", "add", TARGET]);
  const added = rustup();
  if (added) return added;
  installPackages(DEBIAN_PACKAGES, "a compiler for WebAssembly, as rustup could not add the target");
  return debian() ?? stop("No Rust compiler for WebAssembly was found.");
}
