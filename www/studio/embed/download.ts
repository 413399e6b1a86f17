import { FolderDown } from "lucide";
import { saver } from "../export/saver";
import { onDemand } from "../on-demand";
import type { Notices } from "../ui/notices";
import type { Figure } from "./figure";

export function siteDownload(notices: Notices, figure: () => Figure): HTMLButtonElement {
  return saver({ label: "Download for my site", icon: FolderDown }, notices, async () => {
    const chosen = figure();
    return (await onDemand(import("./zip"))).zipOf(chosen);
  });
}
