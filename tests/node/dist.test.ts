// The built files.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/shell.mjs";

const MODULE = `${ROOT}dist/brownian-tree.js`;

// This catches a table or a crate let in by mistake.
test("the module is under 403 kB gzipped", () => {
  expect(gzipSync(readFileSync(MODULE)).length).toBeLessThan(403_000);
});

test("the site carries the notices of its own code, crates, fonts and libraries", () => {
  const notices = readFileSync(`${ROOT}dist/licenses.md`, "utf8").split(/^## (?=\S+ - \d)/m);
  const noticeOf = (name: string) => notices.find((notice) => notice.startsWith(`${name} - `));
  for (const name of ["brownian-tree", "libm", "wasm-bindgen", "png", "lucide"]) {
    expect(noticeOf(name), name).toMatch(/Permission (is hereby granted|to use)/);
  }
  for (const name of ["@fontsource-variable/inter", "@fontsource/instrument-serif"]) {
    expect(noticeOf(name), name).toContain("SIL Open Font License");
  }
  expect(noticeOf("mediabunny")).toContain("Mozilla Public License");
});

test("importing the module on a server does nothing", () => {
  const script = `await import("${pathToFileURL(MODULE)}"); console.log("imported")`;
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", script]);
  expect(printed.toString()).toBe("imported\n");
});
