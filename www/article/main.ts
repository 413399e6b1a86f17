import { elementSnippet } from "../element/snippets";
import { bindDials } from "./dials";
import { measureLive } from "./dimension";
import { part } from "./page";
import { bindZoom, markGap } from "./places";
import { bindRelease, playOpening } from "./walkers";

// The article ends with a snippet, which has to point at wherever it is served from.
part("snippet").append(
  elementSnippet(location.href, "preset=field", {
    interactive: true,
    alt: "Walkers thin out around a growing tree",
  }),
);

await customElements.whenDefined("brownian-tree");
for (const bind of [bindDials, playOpening, bindRelease, markGap, bindZoom, measureLive]) bind();
