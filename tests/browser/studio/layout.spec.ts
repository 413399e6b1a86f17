// The controls keep clear of each other in any window.
import { expect, SMALL, test } from "./studio";

const PHONES = ["320x568", "360x640", "390x844", "568x320", "640x360", "667x375", "844x340"];
const LARGER = ["768x1024", "1024x768", "1100x700", "1280x600", "1280x720", "1280x800", "1440x900"];

/** Runs in the page. */
function collisions(): string[] {
  const PARTS = ".bar, .panel, #hint, #caption, .masthead h1, .play, .counter b, .timeline .button";
  const shown = [...document.querySelectorAll(PARTS)].filter((part) =>
    part.checkVisibility({ visibilityProperty: true }),
  );
  const meet = (a: DOMRect, b: DOMRect) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  return shown.flatMap((one, at) =>
    shown
      .slice(at + 1)
      .filter((other) => !one.contains(other))
      .filter((other) => meet(one.getBoundingClientRect(), other.getBoundingClientRect()))
      .map((other) =>
        [one, other].map((part) => part.id || part.className || part.localName).join(),
      ),
  );
}

for (const [device, hasTouch, windows] of [
  ["phones", true, PHONES],
  ["tablets and laptops", false, LARGER],
] as const) {
  test.describe(device, () => {
    test.use({ hasTouch, reducedMotion: "reduce" });

    test("no control covers another, with a panel open or not", async ({ page, studio }) => {
      await studio.grow(`${SMALL}&view=0,0,400`);
      for (const panel of [undefined, "Gallery", "Draw"]) {
        if (panel) await studio.panel(panel);
        for (const size of windows) {
          const [width, height] = size.split("x").map(Number);
          await page.setViewportSize({ width, height });
          await page.evaluate(() =>
            Promise.allSettled(document.getAnimations().map((each) => each.finished)),
          );
          expect.soft(await page.evaluate(collisions), `${size}, ${panel}`).toEqual([]);
        }
      }
    });
  });
}

test("on a phone on its side, the bars and the hint leave the tree clear", async ({
  page,
  studio,
}) => {
  await page.setViewportSize({ width: 844, height: 390 });
  await studio.grow();
  const room = await page.locator("#clearing").boundingBox();
  for (const part of [".masthead", "#tools", "#view-tools", "#hint", "#dock"]) {
    const { y, height } = await page.locator(part).boundingBox();
    expect(y + height <= room.y || y >= room.y + room.height, part).toBe(true);
  }
});
