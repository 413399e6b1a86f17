import { defineConfig, type UserConfig } from "vite";
import { enginePlugin } from "./scripts/build/engine-plugin.mjs";
import { firstPaintPlugin } from "./scripts/build/first-paint-plugin.mjs";
import { headPlugin } from "./scripts/build/head-plugin.mjs";

/** The element's least browsers: the first with both SIMD128 and raw deflate streams. */
const target = ["chrome103", "firefox114", "safari16.4"];

/** Compressing the engine takes most of a build, and nobody needs to be told that each time. */
const checks = { bundlerTimings: false };

const pages: UserConfig["build"] = {
  target,
  license: { fileName: "licenses.md" },
  // In kB. The engine's wasm is inside its chunk, and cannot be split.
  chunkSizeWarningLimit: 700,
  modulePreload: { polyfill: false },
  rolldownOptions: { checks, input: ["index.html", "embed.html", "article.html"] },
};

const element: UserConfig["build"] = {
  target,
  emptyOutDir: false,
  copyPublicDir: false,
  lib: { entry: "www/element/define.ts", formats: ["es"], fileName: () => "brownian-tree.js" },
  // Vite leaves a library's white space in; this one is loaded by browsers as it is.
  rolldownOptions: { checks, output: { minify: true, comments: false } },
};

export default defineConfig(({ mode }) => ({
  // Relative addresses let the site run under any path.
  base: "./",
  publicDir: "www/public",
  appType: "mpa",
  clearScreen: false,
  plugins: [
    enginePlugin({ isForElement: mode === "element" }),
    headPlugin(),
    firstPaintPlugin(["index.html", "article.html"]),
  ],
  build: mode === "element" ? element : pages,
  // embed.html and the article load the built module, as any blog would; in dev there is none.
  resolve: { alias: { "/brownian-tree.js": "/www/element/define.ts" } },
  server: { watch: { ignored: ["**/target/**"] } },
}));
