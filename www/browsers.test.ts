// The least browsers that the docs state have all the CSS that the element and the page rely on.
import { readdirSync, readFileSync } from "node:fs";
import compatibility from "@mdn/browser-compat-data" with { type: "json" };
import { expect, test } from "vitest";

/** A browser without these only looks a little plainer. */
const REFINEMENTS = [
  ...["content-visibility", "field-sizing", "forced-color-adjust", "light-dark", "page"],
  ...["print-color-adjust", "scrollbar-color", "scrollbar-width", "text-wrap", "user-select"],
];

const { properties, selectors, types, "at-rules": rules } = compatibility.css;
const KINDS = [
  [/^\s*([a-z][\w-]*):\s/gm, properties],
  [/[^\s]:([a-z][\w-]*)/g, selectors],
  [/@([\w-]+)/g, rules],
  [/[\s(]([a-z][\w-]*)\(/g, { ...types, ...types.color }],
] as const;

function styleSheetsIn(folder: string): string {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".css"));
  return names.map((name) => readFileSync(`${folder}/${name}`, "utf8")).join("\n");
}

/** The version that brought a feature, with a prefix or without. */
function firstVersion(feature, browser: string): number {
  const statements = [feature.__compat.support[browser]].flat().filter(({ flags }) => !flags);
  const versions = statements.map((each) => Number(`${each.version_added}`.replace("≤", "")));
  return Math.min(...versions.filter(Number.isFinite));
}

function tooNew(css: string, least: Record<string, number>): string[] {
  const found = KINDS.flatMap(([pattern, table]) =>
    [...css.matchAll(pattern)].map(([, name]) => [name, table[name]]),
  );
  const isTooNew = ([name, feature]) =>
    feature?.__compat &&
    !REFINEMENTS.includes(name) &&
    Object.entries(least).some(([browser, version]) => firstVersion(feature, browser) > version);
  return [...new Set(found.filter(isTooNew).map(([name]) => name))];
}

function statedFor(part: string) {
  const row = new RegExp(`${part}[^|\n]*\\| Chrome (\\d+), Firefox (\\d+), Safari ([\\d.]*\\d)`);
  const [, ...versions] = row.exec(readFileSync("docs/compatibility.md", "utf8"));
  const [chrome, firefox, safari] = versions.map(Number);
  return { chrome, firefox, safari };
}

test("the element's styles work in its least browsers", () => {
  const css = styleSheetsIn("www/element") + styleSheetsIn("www/embed");
  expect(tooNew(css, statedFor("The element"))).toEqual([]);
});

test("the page's need later ones, and work in those", () => {
  const css = styleSheetsIn("www");
  expect(tooNew(css, statedFor("The element"))).toContain("has");
  expect(tooNew(css, statedFor("The page"))).toEqual([]);
});
