import { ARROW_DRAGS, ARROW_PANS } from "../../element";
import { newGesture } from "../settings/store";
import { recall, remember } from "../storage";
import type { Studio } from "../studio";
import type { Command } from "./commands";

const TEXT_FIELDS = 'textarea, select, input:is([type="text"], [type="number"], :not([type]))';
/** Where Space and the arrows already mean something. A slider leaves Space free. */
const TAKES_SPACE = '.panel, button, a, input:not([type="range"])';
const TAKES_ARROWS = ".panel, input";

const BRACKETS: Record<string, string> = { BracketLeft: "[", BracketRight: "]" };

/** A layout of another script has no Latin letters, so its keys stand for those in their places. */
function latinKeyOf({ key, code }: KeyboardEvent): string {
  if (!/^[^\p{ASCII}\p{sc=Latin}\p{sc=Common}]+$/u.test(key)) return key;
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? BRACKETS[code] ?? key;
}

function nameOf(event: KeyboardEvent): string {
  const key = latinKeyOf(event).toLowerCase();
  // AltGr, which many layouts need for brackets, arrives as Ctrl and Alt together.
  const hasModifier = event.metaKey || (event.ctrlKey && !event.altKey);
  return hasModifier ? `mod+${event.shiftKey ? "shift+" : ""}${key}` : key;
}

/** A click leaves the focus on a button or on the panel that it opens, but whoever uses a mouse does not mean that by Space. */
function watchClicks(): (element: Element) => boolean {
  let focused: Element | null = null;
  const note = (): void => {
    focused = document.querySelector(':focus:is(button, [type="radio"], .panel)');
  };
  // A key's click has no `detail`. This listener runs after those that move the focus.
  addEventListener("click", ({ detail }) => detail > 0 && note());
  addEventListener("focusin", () => {
    focused = null;
  });
  return (element) => element === focused;
}

/** Keyboard shortcuts. The digits open the panels, in the order of `panelTitles`. */
export class Shortcuts {
  /** Speech input and some screen readers set single keys off by accident. */
  #allowsSingleKeys = recall("single-keys") !== "off";

  get allowsSingleKeys(): boolean {
    return this.#allowsSingleKeys;
  }

  set allowsSingleKeys(isAllowed: boolean) {
    this.#allowsSingleKeys = isAllowed;
    remember("single-keys", isAllowed ? "on" : "off");
  }

  constructor(
    { camera, stage, panels, tools }: Studio,
    commands: Command[],
    panelTitles: string[],
  ) {
    const dismiss = (): void => {
      if (document.body.classList.contains("bare")) document.body.classList.remove("bare");
      else panels.close();
    };
    const isFocusedByClick = watchClicks();
    const byArrows = newGesture();
    const actionFor = (event: KeyboardEvent, target: Element): (() => void) | undefined => {
      const name = nameOf(event);
      if (name === "escape") return dismiss;
      if (target.matches(TEXT_FIELDS)) return undefined;
      if (name === " " && !isFocusedByClick(target) && target.closest(TAKES_SPACE))
        return undefined;
      const pan = name.startsWith("mod+") ? undefined : ARROW_PANS[event.key];
      if (pan && target.closest(TAKES_ARROWS)) return undefined;
      const [turn, drag] = [!event.shiftKey && camera.grip(byArrows), ARROW_DRAGS[event.key]];
      if (pan) return () => (turn && drag ? turn(...drag) : stage.commands.pan(...pan));
      if (name.length === 1 && !this.allowsSingleKeys) return undefined;
      const title = panelTitles[Number(name) - 1];
      if (title) return () => panels.toggle(title);
      return commands.find((command) => command.keys.includes(name))?.run;
    };

    addEventListener("keydown", (event) => {
      // Autofill sends key events that have no key.
      if (!event.key || event.isComposing || document.querySelector("dialog[open]")) return;
      if (event.altKey && !event.ctrlKey && !/^[[\]]$/.test(event.key)) return;
      const target = event.target instanceof Element ? event.target : document.body;
      const action = actionFor(event, target);
      if (!action) return;
      event.preventDefault();
      // A command must not pull the picture from under a stroke.
      tools.end();
      action();
    });
  }
}
