// The flags of scripts/chromium.mjs add to Playwright's, and undo none.
import { chromium, expect, test } from "@playwright/test";
import { chromiumOptions } from "../../scripts/chromium.mjs";

test("every feature that Playwright turns off stays off", async () => {
  const server = await chromium.launchServer({ ...chromiumOptions(), host: "127.0.0.1" });
  const flags = server.process().spawnargs;
  await server.close();
  const lists = flags.flatMap((flag) => flag.match(/^--disable-features=(.*)/)?.[1] ?? []);
  expect(lists).toHaveLength(2);
  const [theirs, ours] = lists.map((list) => list.split(","));
  expect(theirs?.filter((feature) => !ours?.includes(feature))).toEqual([]);
});
