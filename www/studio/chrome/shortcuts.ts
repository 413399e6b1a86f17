import { ARROW_DRAGS } from "../../element/pose";
import type { Studio } from "../studio";
import type { Command } from "./commands";

const PAN_STEP_PX = 60;
/** The view moves towards the arrow, so the picture moves against it. */
const PANS: Record<string, [number, number]> = {
  arrowleft: [PAN_STEP_PX, 0],
  arrowright: [-PAN_STEP_PX, 0],
  arrowup: [0, PAN_STEP_PX],
  arrowdown: [0, -PAN_STEP_PX],
};

const TEXT_FIELDS = 'textarea, select, input:is([type="text"], [type="number"], :not([type]))';
/** Where Space and the arrows already mean something. A slider leaves Space free. */
const TAKES_SPACE = '.panel, button, a, input:not([type="range"])';
const TAKES_ARROWS = ".panel, input";

function nameOf(event: KeyboardEvent): string {
  const key = event.key.toLowerCase();
  // AltGr, which many layouts need for brackets, arrives as Ctrl and Alt together.
  const hasModifier = event.metaKey || (event.ctrlKey && !event.altKey);
  return hasModifier ? `mod+${event.shiftKey ? "shift+" : ""}${key}` : key;
}

/** Keyboard shortcuts. The digits open the panels, in the order of `panelTitles`. */
export class Shortcuts {
  /** Speech input and some screen readers set single keys off by accident. */
  allowsSingleKeys = true;

  constructor(
    { camera, stage, panels, tools }: Studio,
    commands: Command[],
    panelTitles: string[],
  ) {
    const dismiss = (): void => {
      if (document.body.classList.contains("bare")) document.body.classList.remove("bare");
      else panels.close();
    };
    const byArrows = Symbol("turn");
    const actionFor = (event: KeyboardEvent, target: Element): (() => void) | undefined => {
      const name = nameOf(event);
      if (name === "escape") return dismiss;
      if (target.matches(TEXT_FIELDS)) return undefined;
      if (name === " " && target.closest(TAKES_SPACE)) return undefined;
      const pan = PANS[name];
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
