import { h } from "./dom";
import type { Notices } from "./notices";

/** The Clipboard API needs HTTPS and permission; this older way works on any host. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement;
  const holder = h("textarea", { class: "visually-hidden", readonly: true }, text);
  document.body.append(holder);
  holder.select();
  const isCopied = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return isCopied;
}

/** Copies `text`, and says so under its `name`. */
export async function copy(notices: Notices, name: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyBySelection(text)) {
      notices.warn("The browser did not allow copying. Select the text under Share instead.");
      return;
    }
  }
  notices.confirm(`${name} copied`);
}
