import { defineConfig } from "vitest/config";
import { SERVICE_WORKER, site } from "./scripts/lib/site.mjs";

export default defineConfig({
  // Relative addresses let the site work under any path.
  base: "./",
  plugins: [site()],
  build: {
    assetsInlineLimit: 0,
    modulePreload: false,
    rolldownOptions: {
      input: { index: "index.html", offline: "www/offline/service-worker.ts" },
      output: {
        entryFileNames: ({ name }) => (name === "offline" ? SERVICE_WORKER : "assets/[name]-[hash].js"),
      },
    },
  },
  server: { watch: { ignored: ["**/target/**"] } },
  test: { include: ["tests/unit/*.test.js"] },
});
