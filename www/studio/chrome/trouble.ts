/** What the page shows when there is no tree to show. */

import { RotateCcw } from "lucide";
import type { Store } from "../settings/store";
import { messageOf } from "../text";
import { button } from "../ui/button";
import { showCard } from "../ui/card";
import { type Child, h } from "../ui/dom";
import { field } from "../ui/fields";

let current: HTMLDialogElement | undefined;

function showTrouble(title: string, ...children: Child[]): void {
  clearTrouble();
  const card = showCard(title, ...children);
  current = card;
  document.body.classList.add("in-trouble");
  // There is nothing behind it to go back to, so Escape does not close it.
  card.addEventListener("keydown", (event) => event.key === "Escape" && event.preventDefault());
  card.addEventListener("cancel", (event) => event.preventDefault());
}

function clearTrouble(): void {
  current?.close();
  current = undefined;
  document.body.classList.remove("in-trouble");
}

const reason = (message: string) => h("p", { class: "note error", role: "alert" }, message);

/** Shows why a link was refused, and lets the user mend it. */
export function bindRefusals(store: Store): void {
  store.changed.on(clearTrouble);
  store.refused.on(({ link, message }) => {
    const why = reason(message);
    const text = h("textarea", { class: "input", rows: 3, spellcheck: "false" });
    text.value = link.replace(/^[?#]/, "");
    const retry = (): void => {
      try {
        store.open(text.value);
      } catch (error) {
        why.textContent = messageOf(error);
      }
    };
    text.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      retry();
    });
    showTrouble(
      "This link needs mending",
      why,
      field("Settings in the link", text),
      h(
        "div",
        { class: "row" },
        button({ label: "Grow a new tree", onClick: () => store.open("") }),
        button({ label: "Try again", kind: "primary", onClick: retry }),
      ),
    );
  });
}

/** Shows that the engine failed. Its memory can no longer be trusted, so a restart reloads. */
export function showFailure(message: string): void {
  const restart = () => location.reload();
  showTrouble(
    "The tree could not be grown",
    reason(message),
    h("p", {}, "Your settings are safe in the address bar. Restarting grows the same tree again."),
    button({ label: "Restart", icon: RotateCcw, kind: "primary", onClick: restart }),
  );
}
