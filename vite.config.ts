import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let the site work under any path.
  base: "./",
  build: { assetsInlineLimit: 0, modulePreload: false },
  server: { watch: { ignored: ["**/target/**"] } },
  test: { include: ["tests/unit/*.test.js"] },
});
