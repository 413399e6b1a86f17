// Importing this module defines <brownian-tree>. On a server, or a second time, it does nothing.
import { TreeElement } from "./element";

if (typeof customElements !== "undefined" && !customElements.get("brownian-tree")) {
  customElements.define("brownian-tree", TreeElement);
}
