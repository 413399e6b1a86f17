import { defineConfig } from "vitest/config";
import { enginePlugin } from "./scripts/build/engine-plugin.mjs";

export default defineConfig({
  plugins: [enginePlugin()],
  test: { include: ["www/**/*.test.ts"] },
});
