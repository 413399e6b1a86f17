// The element has each preset's pinned tree, and its canvas the very pixels that are pinned natively.
import trees from "../fixtures/pinned.json" with { type: "json" };
import pins from "../fixtures/pixels.json" with { type: "json" };
import { digestOf } from "./support/pixels";
import { eventOf, expect, expectRest, stateOf, test } from "./support/trees";

/** Between them, these take every way of drawing. The others are only drawn small. */
const LARGE = /preset=(tree|lichtenberg|field|engraving|island|bonsai|wild|classic)&/;

for (const { link, pictures } of pins) {
  const tag = /preset=(tree|island|classic)&/.test(link) ? "@quick" : [];
  test(`${link} draws its pinned pixels`, { tag }, async ({ page, show }) => {
    const tree = await show(`<brownian-tree settings="${link}" speed="max" style="width:200px">`);
    await eventOf(page, "done");
    const { fingerprint } = trees.find((pin) => link === `${pin.link}&scale=auto`);
    expect(await stateOf(tree)).toMatchObject({ fingerprint });
    for (const picture of LARGE.test(link) ? pictures : pictures.slice(0, 1)) {
      await tree.evaluate(({ style }, { width, height }) => {
        Object.assign(style, { width: `${width}px`, height: `${height}px` });
      }, picture);
      await expectRest(page);
      expect(await digestOf(tree.locator("canvas"))).toEqual(picture);
    }
  });
}
