// The page, the element and the command grow the same tree from a link.
import { nativeSummary } from "../node/command";
import { eventOf, expect, stateOf, type Tree, test } from "./support/trees";

/** 2^53 + 1, the first whole number that JavaScript cannot hold. */
const SEED = "9007199254740993";
/** One for each engine. */
const LINKS = ["tree", "reef", "classic", "heart", "swarm"].map(
  (name) => `preset=${name}&seed=${SEED}&particles=1200&speed=max`,
);

test("the page grows the command's tree @quick", async ({ page }) => {
  await page.setViewportSize({ width: 400, height: 400 });
  await page.goto(`./?${LINKS[0]}`);
  const { link, count, fingerprint, ended } = nativeSummary(LINKS[0]);
  expect(await eventOf(page, "done")).toEqual({ count, ended });
  expect(await stateOf(page.locator("brownian-tree"))).toEqual({ link, count, fingerprint });
  expect(link).toContain(`seed=${SEED}`);
});

test("so does the element, however the run is cut into steps", async ({ page, show }) => {
  const tree = await show("<brownian-tree hidden></brownian-tree>");
  await eventOf(page, "ready");
  const cuttings = [[1], [1, 500, 0, 64, 3], [1e9]];
  for (const link of LINKS) {
    const fingerprints = await tree.evaluate(
      (element: Tree, { link, cuttings }) =>
        cuttings.map((sizes) => {
          element.setAttribute("settings", link);
          element.restart();
          const round = () => sizes.reduce((added, size) => added + element.step(size), 0);
          while (round() > 0);
          return element.fingerprint;
        }),
      { link, cuttings },
    );
    const { fingerprint } = nativeSummary(link);
    expect(fingerprints, link).toEqual(cuttings.map(() => fingerprint));
  }
});
