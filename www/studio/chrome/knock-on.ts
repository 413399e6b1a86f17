/** Says which keys a change has moved. */

import { keyLabel, valueLabel } from "../controls/labels";
import type { Store } from "../settings/store";
import { grouped, listed } from "../text";
import type { Notices } from "./notices";

export function bindKnockOns(store: Store, notices: Notices): void {
  const describe = (name: string): string => {
    const [{ kind }, value] = [store.catalog.key(name), store.value(name)];
    if (kind === "text") return `${keyLabel(name)} ${value === "none" ? "cleared" : "updated"}`;
    return `${keyLabel(name)} to ${kind === "whole" ? grouped(Number(value)) : valueLabel(value)}`;
  };
  store.knockedOn.on(({ moved, putBack }) => {
    const changed = moved.filter((name) => store.applies(name) || store.value(name) === "none");
    const lines = [
      changed.length > 0 && `Also changed: ${listed(changed.map(describe))}.`,
      putBack.length > 0 && `Put back: ${listed(putBack.map(keyLabel))}.`,
    ].filter((line) => line !== false);
    if (lines.length > 0) notices.inform(...lines);
  });
}
