// Hosts and readers that keep a tree from growing, and what is seen in its place.
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/serve.mjs";
import { ROOT } from "../../scripts/shell.mjs";
import { elementSnippet, iframeSnippet } from "../../www/element/snippets";
import { expect, test } from "./support/trees";

const LINK = "v=1&seed=7&particles=300&speed=max";

test("snippets and links survive a host that redirects and drops the query", async ({
  page,
  site,
}) => {
  await page.route(/\/(embed|index)\.html/, (route) => {
    const { pathname } = new URL(route.request().url());
    const location = pathname.replace(/(index)?\.html/, "");
    return route.fulfill({ status: 301, headers: { location } });
  });
  await page.goto(
    site.addPage(iframeSnippet(site.url, `${LINK}#drawing=none`, { controls: true })),
  );
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("brownian-tree")).toHaveJSProperty("link", LINK);
  expect(page.frames()[1].url()).not.toContain(".html");
  await page.getByRole("link").click();
  await expect(page.locator("brownian-tree")).toHaveJSProperty("link", LINK);
  expect(page.url()).toBe(`${site.url}?${LINK}`);
});

test("without a CORS header, the still shows and leads to the tree @quick", async ({
  page,
  site,
}) => {
  const host = await serve();
  const still = `${host.url}preview.jpg`;
  await page.goto(site.addPage(elementSnippet(host.url, LINK, { still, alt: "Frost" })));
  await expect(page.getByRole("img", { name: "Frost" })).toHaveJSProperty("naturalWidth", 1200);
  await page.getByRole("link").click();
  await expect(page.locator("brownian-tree")).toHaveJSProperty("link", LINK);
  host.close();
});

test.describe("with no scripts, as in a feed", () => {
  test.use({ javaScriptEnabled: false });

  for (const snippet of [elementSnippet, iframeSnippet]) {
    test(`${snippet.name} leaves a link, with the still if it has one`, async ({ page, site }) => {
      for (const still of [undefined, `${site.url}preview.jpg`]) {
        // Feed readers drop scripts and frames whole, and other unknown tags but not their content.
        const inFeed = snippet(site.url, LINK, { still })
          .replace(/<(script|iframe).*?<\/\1>/g, "")
          .replace(/<\/?brownian-tree[^>]*>/g, "");
        await page.goto(site.addPage(inFeed));
        await expect(page.getByRole("link", { name: /Brownian tree/ })).toHaveAttribute(
          "href",
          `${site.url}?${LINK}`,
        );
        await expect(page.getByRole("link").getByRole("img")).toHaveCount(still ? 1 : 0);
      }
    });
  }
});

for (const name of ["index", "article", "embed"]) {
  test(`${name}.html has a title and a picture for chats, and explains itself on disk`, async ({
    page,
  }) => {
    await page.goto(`${name}.html`);
    const tag = (name: string) =>
      page.locator(`meta[property="og:${name}"]`).getAttribute("content");
    expect(await tag("title")).toContain("Brownian tree");
    const picture = await page.request.get(await tag("image"));
    expect(picture.headers()["content-type"]).toBe("image/jpeg");
    await expect(page.getByText("Serve its folder")).toHaveCount(0);
    await page.goto(pathToFileURL(`${ROOT}dist/${name}.html`).href);
    await expect(page.getByRole("alert")).toContainText("Serve its folder");
  });
}
