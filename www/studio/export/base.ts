/** The field for a mesh's base. It shows the base that is made, which may not be the one asked for. */

import { field } from "../ui/fields";
import type { Option } from "./formats";
import { type Field, numberInput } from "./inputs";
import { loadTools } from "./tools";

export function baseField({ label, help, range }: Option): Field {
  if (!range) throw new Error("A base needs a range.");
  const input = numberInput(0, range);
  input.required = false;
  const element = field(`${label} (${range.unit})`, input, help);
  element.classList.add("half");
  let asked: string | undefined;
  input.addEventListener("input", () => {
    asked = input.value || undefined;
  });

  async function suit(link: string, options: Record<string, string>): Promise<void> {
    const tools = await loadTools();
    try {
      input.value = String(Number(tools.baseOf(link, Object.entries(options).flat()).toFixed(3)));
    } catch {
      // One of the options is bad, and the form says which.
    }
  }
  return { element, read: () => asked, suit: (link, options) => void suit(link, options) };
}
