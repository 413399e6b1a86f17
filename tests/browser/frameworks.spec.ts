// The element under the real React, Vue and Svelte, and the properties that they rely on.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "svelte/compiler";
import { build } from "vite";
import { readTable } from "../../scripts/build/engine.mjs";
import { ROOT } from "../../scripts/shell.mjs";
import { nativeSummary } from "../node/command";
import { countOf, eventOf, expect, stateOf, test } from "./support/trees";

// Each app shows two trees. `set(true)` turns their switches on.
const APPS = {
  React: `
    import { createElement as h, useState } from "react";
    import { createRoot } from "react-dom/client";
    function App() {
      const [on, set] = useState(false);
      window.set = set;
      return [
        h("brownian-tree", { key: 1, preset: "mandala", seed: 7, particles: 900, speed: "max", mirror: on, controls: on, loop: on }),
        h("brownian-tree", { key: 2, seed: "7", particles: 2000, scroll: true }),
      ];
    }
    createRoot(document.querySelector("main")).render(h(App));`,
  Vue: `
    import { createApp, ref } from "vue/dist/vue.esm-bundler.js";
    const on = ref(false);
    window.set = (value) => { on.value = value; };
    const app = createApp({
      setup: () => ({ on }),
      template: \`
        <brownian-tree preset="mandala" :seed="7" particles="900" speed="max" :mirror="on" :controls="on" :loop="on" />
        <brownian-tree seed="7" particles="2000" scroll />\`,
    });
    app.config.compilerOptions.isCustomElement = (tag) => tag === "brownian-tree";
    app.mount("main");`,
  Svelte: `
    import { mount } from "svelte";
    ${compile(
      `<script>let on = $state(false); window.set = (value) => { on = value; };</script>
      <brownian-tree preset="mandala" seed={7} particles="900" speed="max" mirror={on} controls={on} loop={on}></brownian-tree>
      <brownian-tree seed="7" particles="2000" scroll></brownian-tree>`,
      { name: "App" },
    ).js.code.replace("export default", "")}
    mount(App, { target: document.querySelector("main") });`,
};

/** Writes a file where it can import the project's packages. */
function sourceFile(name: string, text: string): string {
  const path = test.info().outputPath(name);
  mkdirSync(join(path, ".."), { recursive: true });
  writeFileSync(path, text);
  return path;
}

async function bundle(source: string): Promise<string> {
  const rolldownOptions = { input: sourceFile("app.js", source) };
  const built = await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, rolldownOptions },
  });
  return built.output[0].code;
}

const MANDALA = "preset=mandala&seed=7&particles=900&speed=max";
const STYLE =
  "<style>brownian-tree { width: 400px } brownian-tree + * { margin: 1000px 0 }</style>";

for (const [name, source] of Object.entries(APPS)) {
  for (const when of ["before", "after"]) {
    test(`${name} renders it ${when} it is defined`, async ({ page, site }) => {
      const scripts = [{ content: await bundle(source) }, { url: "brownian-tree.js" }];
      await page.goto(site.addPage(`<!doctype html>${STYLE}<main></main>`));
      const [mandala, scrolled] = [0, 1].map((nth) => page.locator("brownian-tree").nth(nth));
      for (const script of when === "before" ? scripts : scripts.reverse()) {
        await page.addScriptTag({ ...script, type: "module" });
        if (script.content) await expect(mandala).toBeAttached();
      }
      async function expectSwitches(on: boolean, mirror = on) {
        const { link, fingerprint } = nativeSummary(`${MANDALA}&mirror=${mirror}`);
        await expect.poll(() => stateOf(mandala)).toMatchObject({ link, fingerprint });
        await expect(mandala.getByRole("button", { name: "Restart" })).toBeVisible({ visible: on });
        await expect(mandala).toHaveJSProperty("loop", on);
      }
      // React tells an element that is not yet defined nothing of a false value.
      await expectSwitches(false, name === "React" && when === "before");
      for (const on of [true, false]) {
        await page.evaluate((on) => window.set(on), on);
        await expectSwitches(on);
      }

      await expect(scrolled).toHaveAttribute("scroll");
      await scrolled.evaluate((element) => element.scrollIntoView());
      await expect.poll(() => countOf(scrolled)).toBe(2000);
      await page.mouse.wheel(0, -500);
      await expect.poll(() => countOf(scrolled)).toBeLessThan(1000);
      expect(
        await scrolled.evaluate((element) => element.scroll === Element.prototype.scroll),
      ).toBe(true);
    });
  }
}

test("every key has a property that reflects it, and hides no member of HTMLElement", async ({
  page,
  show,
}) => {
  const tree = await show("<brownian-tree hidden></brownian-tree>");
  await eventOf(page, "ready");
  const names = ["settings", "alt", "page", ...readTable("keys").map(({ name }) => name)];
  const faults = await tree.evaluate((element, names) => {
    const loose = document.createElement("brownian-tree");
    return names.filter((name) => {
      const property = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      loose[property] = "a";
      const wasWritten = loose.getAttribute(name) === "a";
      loose.setAttribute(name, "b");
      const wasRead = loose[property] === "b";
      loose[property] = undefined;
      const collides =
        property in HTMLElement.prototype || ["count", "link", "step", "play"].includes(name);
      return (
        collides ||
        !wasWritten ||
        !wasRead ||
        loose.hasAttribute(name) ||
        element[property] !== null
      );
    });
  }, names);
  expect(faults).toEqual([]);
  const builtIn = await page.evaluate(() =>
    Object.getOwnPropertyNames(customElements.get("brownian-tree").prototype).filter(
      (name) => name in HTMLElement.prototype,
    ),
  );
  expect(builtIn.sort()).toEqual(["constructor", "scroll"]);
});

test("properties apply, and false means off @quick", async ({ page, show }) => {
  const tree = await show('<brownian-tree hidden controls="false" paused="false"></brownian-tree>');
  await eventOf(page, "ready");
  await tree.evaluate((element) =>
    Object.assign(element, {
      settings: "preset=coral&seed=7",
      glow: false,
      palette: false,
      windAngle: 45,
      mirror: true,
    }),
  );
  await expect(tree).toHaveJSProperty(
    "link",
    "v=1&preset=coral&seed=7&wind-angle=45&mirror=on&glow=0",
  );
  await expect(tree).toHaveJSProperty("controls", false);
  await expect(tree).toHaveJSProperty("paused", false);
});

test("false as text means off for a key too, and is still a seed", async ({ show }) => {
  const tree = await show(
    '<brownian-tree paused preset="coral" glow="false" palette="false" seed="false"></brownian-tree>',
  );
  await expect(tree).toHaveJSProperty("link", "v=1&preset=coral&seed=false&glow=0");
});

test("values set before the module loads are taken up", async ({ page, show }) => {
  const tree = await show(`<brownian-tree></brownian-tree><script>
    Object.assign(document.querySelector("brownian-tree"), { paused: true, seed: 7, particles: 300, speed: "max" });
  </script>`);
  expect((await eventOf(page, "ready")).link).toBe("v=1&seed=7&particles=300&speed=max");
  await expect(tree).toHaveAttribute("paused");
  await tree.evaluate((element) => element.play());
  expect((await eventOf(page, "done")).count).toBe(300);
});

test("it is typed in TSX", () => {
  const path = sourceFile(
    "figure.tsx",
    `import { useRef } from "react";
    import type { BrownianTreeElement } from "brownian-tree";
    export function Figure() {
      const ref = useRef<BrownianTreeElement>(null);
      return <brownian-tree ref={ref} seed={7} mirror={false} scroll className="wide" style={{ width: 300 }}
        ondone={(event) => event.detail.count.toFixed()}><p>A still</p></brownian-tree>;
    }
    // @ts-expect-error: there is no such key.
    export const misspelt = <brownian-tree sead="7" />;`,
  );
  const flags = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--module",
    "preserve",
    "--jsx",
    "react-jsx",
  ];
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, ...flags, path], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
