// Pictures of the built page, for the README and the guides.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "./chromium.mjs";
import { serve } from "./serve.mjs";

const LINK = "seed=12&draw=branches&glow=0.5";

async function openOwn(browser, site, viewport) {
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
  await page.goto(`${site.url}?${LINK}`);
  await page.getByRole("button", { name: "Make your own" }).click();
  return page;
}

async function save(page, path) {
  await page.getByLabel("Replay").waitFor();
  await page.mouse.move(0, 0);
  // The styles' thumbnails grow in spare time, and nothing tells when they are done.
  await page.waitForTimeout(3000);
  await page.screenshot({ path });
}

export async function takeScreenshots(folder) {
  const [site, browser] = await Promise.all([serve(), chromium.launch(chromiumOptions())]);
  try {
    await save(
      await openOwn(browser, site, { width: 1140, height: 720 }),
      join(folder, "page.png"),
    );
    const phone = await openOwn(browser, site, { width: 355, height: 720 });
    await phone.getByRole("button", { name: "Your name" }).click();
    await phone.keyboard.type("Anna\n");
    await phone.waitForURL(/words=/);
    await save(phone, join(folder, "page-name.png"));
  } finally {
    await browser.close();
    site.close();
  }
}
