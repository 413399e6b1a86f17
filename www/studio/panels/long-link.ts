/** What Share and Send say of a link that chats would refuse or cut short. */

import { grouped } from "../text";
import { h, setText } from "../ui/dom";
import type { Control } from "../ui/fields";

/** As many as a message in Discord has. */
const MOST_IN_A_CHAT = 2000;

/** It is given the whole address, and hides itself unless that is too long. */
export function longLinkNote(saver?: HTMLElement): Control<string> {
  const text = h("p", { class: "note" });
  const element = h("div", { class: "field", hidden: true }, text, saver);
  return {
    element,
    set({ length }) {
      element.hidden = length <= MOST_IN_A_CHAT;
      setText(
        text,
        `At ${grouped(length)} characters, this link is too long for many chats. Send its picture ` +
          "as a file instead: dropped on this page, that regrows the tree.",
      );
    },
  };
}
