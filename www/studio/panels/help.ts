import type { Command } from "../chrome/commands";
import type { Shortcuts } from "../chrome/shortcuts";
import type { Studio } from "../studio";
import { titled } from "../text";
import { h } from "../ui/dom";
import { choices, section, toggle } from "../ui/fields";
import { THEMES } from "../ui/theme";

const ABOUT =
  "A particle wanders at random until it touches the tree, and freezes there. Then the next. " +
  "Tips catch more of them than hollows do, so branches form by themselves, as they do in " +
  "frost, coral and lightning.";

const KEY_CAPS: Record<string, string> = {
  " ": "Space",
  "-": "−",
  mod: /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl",
};

function shortcutRow(label: string, caps: string[]): HTMLElement {
  const keys = caps.map((cap) => h("kbd", {}, KEY_CAPS[cap] ?? titled(cap)));
  return h("div", {}, h("dt", {}, label), h("dd", {}, ...keys));
}

export function buildHelp(
  body: HTMLElement,
  { theme }: Studio,
  commands: Command[],
  shortcuts: Shortcuts,
): void {
  const themes = choices({
    label: "Theme",
    options: THEMES.map((value) => ({ value, label: titled(value) })),
    onChange: (choice) => theme.choose(choice),
  });
  themes.set(theme.choice);
  theme.changed.on(() => themes.set(theme.choice));

  const singleKeys = toggle({
    label: "Single-key shortcuts",
    onChange(on) {
      shortcuts.allowsSingleKeys = on;
    },
  });
  singleKeys.set(shortcuts.allowsSingleKeys);

  body.append(
    h("p", {}, ABOUT, " ", h("a", { href: "article.html" }, "Read how it grows")),
    h(
      "p",
      { class: "note" },
      "Hold a pointer on the picture, and the tree grows towards it. The other tools draw roots and walls. In three dimensions, a drag turns it. Shift or two fingers move the view; scroll or pinch to zoom.",
    ),
    h(
      "p",
      {},
      "For programmers: ",
      h("a", { href: "minimal.html" }, "a whole front end in one short page"),
      ".",
    ),
    themes.element,
    section(
      "Keyboard",
      singleKeys.element,
      h(
        "dl",
        { class: "facts" },
        ...commands.map(({ label, keys: [key = ""] }) => shortcutRow(label, key.split(/\+(?=.)/))),
        shortcutRow("Move the view, or turn a solid tree", ["←", "↑", "↓", "→"]),
        shortcutRow("Reach the picture, where the arrows lead the tool", ["Tab"]),
        shortcutRow("There, start or end a stroke", ["Enter"]),
        shortcutRow("Open a panel", ["1–7"]),
        shortcutRow("Close it", ["Esc"]),
      ),
    ),
  );
}
