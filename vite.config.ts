import { defineConfig } from "vitest/config";
import { SERVICE_WORKER, site } from "./scripts/lib/site.mjs";

const SITE = {
  rolldownOptions: {
    input: { index: "index.html", offline: "www/offline/service-worker.ts" },
    output: {
      entryFileNames: ({ name = "" }) => (name === "offline" ? SERVICE_WORKER : "assets/[name]-[hash].js"),
    },
  },
};

/** `--mode single` builds the parts of the one self-contained file. */
const SINGLE = { outDir: "target/single", rolldownOptions: { output: { codeSplitting: false } } };

export default defineConfig(({ mode }) => ({
  // Relative addresses let the site work under any path.
  base: "./",
  plugins: [site(mode === "single")],
  build: { assetsInlineLimit: 0, modulePreload: false, ...(mode === "single" ? SINGLE : SITE) },
  server: { watch: { ignored: ["**/target/**"] } },
  test: { include: ["tests/unit/*.test.js"], testTimeout: 120_000 },
}));
