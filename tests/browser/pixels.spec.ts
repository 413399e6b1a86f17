// The element's canvas holds the very pixels that tests/pixels.rs pins natively.
import pins from "../fixtures/pixels.json" with { type: "json" };
import { digestOf } from "./support/pixels";
import { eventOf, expect, expectRest, test } from "./support/trees";

for (const { link, pictures } of pins) {
  test(`${link} draws its pinned pixels`, async ({ page, show }) => {
    const tree = await show(`<brownian-tree settings="${link}" speed="max"></brownian-tree>`);
    await eventOf(page, "done");
    for (const picture of pictures) {
      await tree.evaluate(({ style }, { width, height }) => {
        Object.assign(style, { width: `${width}px`, height: `${height}px` });
      }, picture);
      await expectRest(page);
      expect(await digestOf(tree.locator("canvas"))).toEqual(picture);
    }
  });
}
