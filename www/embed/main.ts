// embed.html: one element that fills an iframe, with its attributes taken from the address.
import { FLAGS, OFF } from "../element/flags";

/** The element's own attributes, which may stand among the link's keys. */
const ATTRIBUTE = new RegExp(
  `(?<=[?&#]|&amp;)(alt|${FLAGS.join("|")})(?:=([^&#]*))?(?=[&#]|$)`,
  "gi",
);

function show(): void {
  const tree = document.createElement("brownian-tree");
  const link = (location.search + location.hash).replace(ATTRIBUTE, (pair, key: string) => {
    const [value = ""] = new URLSearchParams(pair).values();
    const isAlt = key.toLowerCase() === "alt";
    if (isAlt && value) document.title = value;
    if (isAlt || !OFF.test(value)) tree.setAttribute(key, value);
    return "";
  });
  tree.setAttribute("settings", link);
  document.body.replaceChildren(tree);
}

show();
addEventListener("hashchange", show);
