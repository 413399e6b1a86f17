import { defineConfig } from "vitest/config";
import { enginePlugin } from "./scripts/build/engine-plugin.mjs";

export default defineConfig({
  plugins: [enginePlugin()],
  test: {
    include: ["{www,tests/node}/**/*.test.ts"],
    maxWorkers: "100%",
    // This only catches hangs: speed is the benchmark's business.
    testTimeout: 300_000,
  },
});
