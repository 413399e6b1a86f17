import { chromiumOptions } from "../../../scripts/chromium.mjs";
import { expect, test } from "./studio";

/** 24 MiB, in wasm's pages of 64 KiB. */
const MEMORY_CAP = "--js-flags=--wasm-max-mem-pages=384";

const options = chromiumOptions();
test.use({
  launchOptions: { ...options, args: [...options.args, MEMORY_CAP] },
  viewport: { width: 640, height: 600 },
});

test("running out of memory is explained, and keeps the tree and its link", async ({
  page,
  studio,
}) => {
  const query = "seed=7&particles=20000000&speed=max";
  await studio.grow(query);
  await expect(page.getByText("no memory for more particles")).toBeVisible();
  expect((await studio.ink()).pixels).toBeGreaterThan(1000);
  expect(await studio.address()).toContain(query);
  await studio.button("New seed").click();
  await expect(page.getByText("no memory for more particles")).toBeHidden();
});
