import { statSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { interpreter } from "./scripts/lib/interpreter.mjs";
import { manual } from "./scripts/lib/manual.mjs";
import { BUILD_TARGETS } from "./scripts/lib/oldest-browsers.mjs";
import { SERVICE_WORKER, site } from "./scripts/lib/site.mjs";
import { checkLicenses, licenses } from "./scripts/licenses/index.mjs";

const ENGINE = new URL("www/engine/wasm/bitsperbase_bg.wasm", import.meta.url);

const SITE = {
  rolldownOptions: {
    input: { index: "index.html", offline: "www/offline/service-worker.ts" },
    output: {
      entryFileNames: ({ name = "" }) => (name === "offline" ? SERVICE_WORKER : "assets/[name]-[hash].js"),
    },
  },
};

/** `--mode single` builds the parts of the one self-contained file: lazy code and styles are not split off. */
const SINGLE = {
  outDir: "target/single",
  cssCodeSplit: false,
  chunkSizeWarningLimit: Infinity,
  rolldownOptions: { output: { codeSplitting: false } },
};

export default defineConfig(({ mode }) => ({
  // Relative addresses let the site work under any path.
  base: "./",
  plugins: [manual(), licenses(), checkLicenses(), site(mode === "single")],
  // A host that gzips the engine states the zipped length, so the progress bar needs the real one.
  define: { ENGINE_BYTES: statSync(ENGINE).size },
  build: {
    target: BUILD_TARGETS,
    cssTarget: BUILD_TARGETS,
    assetsInlineLimit: 0,
    modulePreload: false,
    ...(mode === "single" ? SINGLE : SITE),
  },
  worker: { plugins: () => [interpreter(), checkLicenses()] },
  server: { watch: { ignored: ["**/target/**"] } },
  test: {
    include: [`tests/${mode === "webkit" ? "webkit" : "unit"}/*.test.js`],
    testTimeout: 120_000,
    // By default Vitest leaves one core idle.
    maxWorkers: "100%",
  },
}));
