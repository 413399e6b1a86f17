// Writes the package's types: the element's interface, its keys, and its tag for TSX.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../shell.mjs";
import { readTable, spellings } from "./engine.mjs";

/** In a declaration file, TypeScript passes over a module that is not installed. */
const FRAMEWORKS = ["react", "preact"];

/** Exports that only our own source needs. */
const OURS = /^export (?=interface BrownianTreeMembers|type KeyValue)/gm;

function member(key) {
  const declare = (name) => `  /** ${key.help} Takes ${key.allowed}. */\n  "${name}"?: KeyValue;\n`;
  return spellings(key).map(declare).join("");
}

const tagFor = (framework) => `
declare module "${framework}" {
  namespace JSX {
    interface IntrinsicElements {
      "brownian-tree": Tag<IntrinsicElements>;
    }
  }
}
`;

const TAG = `
/** What a framework allows on any element, with our attributes, events and \`ref\`. */
type Tag<Tags> = Omit<
  Tags extends { span: infer Common } ? Common : object,
  keyof BrownianTreeAttributes | "ref" | \`on\${OwnEvent}\`
> &
  BrownianTreeAttributes & {
    ref?:
      | BrownianTreeElement
      | { current: BrownianTreeElement | null }
      | { set(element: BrownianTreeElement): unknown }["set"];
  } & { [Type in OwnEvent as \`on\${Type}\`]?: (event: BrownianTreeEventMap[Type]) => unknown };

type OwnEvent = "ready" | "progress" | "done" | "change" | "strain" | "error";
`;

export function writeTypes() {
  const parts = [
    readFileSync(join(ROOT, "www/element/api.ts"), "utf8").replace(OURS, ""),
    `\nexport interface BrownianTreeSettings {\n${readTable("keys").map(member).join("")}}\n`,
    TAG,
    ...FRAMEWORKS.map(tagFor),
    // Without this, a declaration file exports all that it declares.
    "\nexport {};\n",
  ];
  writeFileSync(join(ROOT, "dist/brownian-tree.d.ts"), parts.join(""));
}
