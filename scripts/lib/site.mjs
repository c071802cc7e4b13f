// What the build adds to the site: its security policy, the service worker's list of files, and
// the whole page as one file.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const SERVICE_WORKER = "service-worker.js";
const SINGLE_FILE = "dist/bits-per-base.html";

const TYPES = new Map([
  ["wasm", "application/wasm"],
  ["png", "image/png"],
  ["webp", "image/webp"],
  ["svg", "image/svg+xml"],
]);

/** @param {string} text */
const hashOf = (text) => createHash("sha256").update(text).digest("base64");

/**
 * No script but ours runs. Fetches may go to any https address, since a link can name one; the
 * page asks first.
 * @param {string} scripts
 * @param {string} styles
 */
function policy(scripts, styles) {
  const rules = [
    "default-src 'none'",
    `script-src ${scripts} 'wasm-unsafe-eval'`,
    `style-src ${styles}`,
    "worker-src 'self' blob:",
    "img-src 'self' data:",
    "connect-src 'self' data: https: http://127.0.0.1:* http://localhost:*",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${rules.join("; ")}" />`;
}

/**
 * @param {string} page
 * @param {string[]} files
 * @param {(file: string) => Buffer} read
 */
function inlined(page, files, read) {
  const textOf = (ending = "") => {
    const [file, ...others] = files.filter((file) => file.endsWith(ending));
    if (file && others.length === 0) return String(read(file));
    throw new Error(
      `The single file takes exactly one ${ending} file, and the build gave: ${files.join(", ")}`,
    );
  };
  const embedded = (text = "") =>
    files
      .filter((file) => !/\.(js|css)$/.test(file))
      .reduce((result, file) => {
        const address = `data:${TYPES.get(file.split(".").at(-1) ?? "") ?? "text/plain"};base64,${read(file).toString("base64")}`;
        return result.replaceAll(`./${file}`, address).replaceAll(file.replace("assets/", ""), address);
      }, text);
  const script = embedded(textOf(".js")).replace(/<(?=\/script|!--)/gi, "\\x3c");
  const style = embedded(textOf(".css"));
  return embedded(page)
    .replace(/<meta http-equiv[^>]*>/, policy(`'sha256-${hashOf(script)}'`, `'sha256-${hashOf(style)}'`))
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
    .replace(/<script type="module"[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
}

/**
 * @param {boolean} isSingle This build is the one for the single file, with all code in one script.
 * @returns {import("vite").Plugin}
 */
export function site(isSingle) {
  return {
    name: "site",
    apply: "build",
    transformIndexHtml: (html) =>
      html.replace(/<meta charset[^>]*>/, (charset) => `${charset}\n    ${policy("'self'", "'self'")}`),
    writeBundle({ dir = "dist" }, bundle) {
      const read = (file = "") => readFileSync(join(dir, file));
      const page = String(read("index.html"));
      const assets = Object.keys(bundle).filter((file) => file.startsWith("assets/"));
      if (isSingle) return writeFileSync(SINGLE_FILE, inlined(page, assets, read));
      const script = assets.find((file) => file.endsWith(".js") && page.includes(file));
      // An asset's name has the hash of its contents.
      const release = { id: hashOf(page + assets.join()), script, files: assets };
      writeFileSync(
        join(dir, SERVICE_WORKER),
        `const RELEASE = ${JSON.stringify(release)};\n${read(SERVICE_WORKER)}`,
      );
    },
  };
}
