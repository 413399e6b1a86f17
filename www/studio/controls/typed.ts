import type { KeyName } from "../../element";
import type { Store } from "../settings/store";
import { messageOf } from "../text";
import { h, uniqueId } from "../ui/dom";

export interface TypedValue {
  input: HTMLInputElement;
  /** Holds the reason while the typed value is refused. */
  problem: HTMLElement;
  set(text: string): void;
  /** Sets the key, or else shows why not. Returns whether it was set. */
  submit(value: string): boolean;
}

/** A box to type a key's value in. A bad value stays there with its reason, and the tree as it is. */
export function typedValue(store: Store, key: KeyName): TypedValue {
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
  const submit = (value: string): boolean => {
    report("");
    try {
      store.set(key, value);
      return true;
    } catch (error) {
      report(messageOf(error));
      return false;
    }
  };
  input.addEventListener("change", () => submit(input.value));
  return {
    input,
    problem,
    submit,
    set(text) {
      input.value = text;
      report("");
    },
  };
}
