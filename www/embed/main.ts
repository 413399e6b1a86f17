// embed.html: one element that fills an iframe, with its attributes taken from the address.

/** The element's own attributes, which may stand among the link's keys. */
const ATTRIBUTE = /(?<=[?&#]|&amp;)(alt|controls|loop|paused|scroll)(?:=([^&#]*))?(?=[&#]|$)/gi;

function show(): void {
  const tree = document.createElement("brownian-tree");
  const link = (location.search + location.hash).replace(ATTRIBUTE, (pair, key: string) => {
    const [value = ""] = new URLSearchParams(pair).values();
    if (key.toLowerCase() === "alt" && value) document.title = value;
    tree.setAttribute(key, value);
    return "";
  });
  tree.setAttribute("settings", link);
  document.body.replaceChildren(tree);
}

show();
addEventListener("hashchange", show);
