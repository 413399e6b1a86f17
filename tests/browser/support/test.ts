import { test as base, expect } from "@playwright/test";
import { serve } from "../../../scripts/serve.mjs";

export type Site = Awaited<ReturnType<typeof serve>>;

/**
 * Playwright's `test`, with dist/ served under a sub-path: go to it by `page.goto("./?seed=1")`.
 * An uncaught exception in the page, or a request to any other host, fails the test.
 */
export const test = base.extend<object, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve({
        base: "/trees/",
        headers: { "access-control-allow-origin": "*" },
      });
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
    page.on("request", (request) => {
      const { protocol, hostname, href } = new URL(request.url());
      if (protocol.startsWith("http") && hostname !== "127.0.0.1") faults.push(`Asked for ${href}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };
