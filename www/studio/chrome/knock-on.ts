/** Says which keys a change has moved. */

import type { KeyName } from "../../element";
import { shownValue } from "../controls/labels";
import type { Store } from "../settings/store";
import { listed } from "../text";
import type { Notices } from "../ui/notices";

export function bindKnockOns(store: Store, notices: Notices): void {
  const describe = (name: KeyName): string => {
    const [key, value] = [store.catalog.key(name), store.value(name)];
    if (key.kind === "text") return `${key.label} ${value === "none" ? "cleared" : "updated"}`;
    return `${key.label} to ${shownValue(key, value)}`;
  };
  store.knockedOn.on(({ moved, putBack }) => {
    const lines = [
      moved.length > 0 && `Also changed: ${listed(moved.map(describe))}.`,
      putBack.length > 0 &&
        `Put back: ${listed(putBack.map((name) => store.catalog.key(name).label))}.`,
    ].filter((line) => line !== false);
    if (lines.length > 0) notices.inform(...lines);
  });
}
