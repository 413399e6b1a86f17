import type { Store } from "../settings/store";
import { messageOf } from "../text";
import { h, uniqueId } from "../ui/dom";

export interface TypedValue {
  input: HTMLInputElement;
  /** Holds the reason while the typed value is refused. */
  problem: HTMLElement;
  set(text: string): void;
}

/** A box to type a key's value in. A bad value stays there with its reason, and the tree as it is. */
export function typedValue(store: Store, key: string): TypedValue {
  const problem = h("p", { id: uniqueId(), class: "note error", role: "alert" });
  const input = h("input", {
    type: "text",
    class: "input",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-errormessage": problem.id,
  });
  const report = (message: string): void => {
    problem.textContent = message;
    input.setAttribute("aria-invalid", String(message !== ""));
  };
  input.addEventListener("change", () => {
    report("");
    try {
      store.set(key, input.value);
    } catch (error) {
      report(messageOf(error));
    }
  });
  return {
    input,
    problem,
    set(text) {
      input.value = text;
      report("");
    },
  };
}
