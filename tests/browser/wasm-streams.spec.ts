import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { ROOT } from "../../scripts/shell.mjs";
import { joinWasm, splitWasm } from "../../www/player/wasm-streams";

for (const build of ["core", "tools"]) {
  test(`pkg/${build} splits into streams that deflate smaller and join to the same bytes`, async () => {
    const wasm = readFileSync(`${ROOT}pkg/${build}/brownian_tree_bg.wasm`);
    const streams = splitWasm(wasm);
    expect(wasm.equals(await joinWasm(streams, async () => 0))).toBe(true);
    const deflated = Buffer.concat(streams.map((stream) => deflateRawSync(stream)));
    expect(deflated.length).toBeLessThan(deflateRawSync(wasm).length);
  });
}
