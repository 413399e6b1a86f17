// HTML ignores the slash in <brownian-tree />, and makes all that follows the element's fallback.

const PROSE = "p, h1, h2, h3, h4, ul, ol, pre, table, div, section, figure, brownian-tree";

/** The parser leaves no trace of a missing end tag, so this goes by what one leads to. */
export function warnIfUnclosed(element: Element): void {
  if (element.nextSibling || !element.querySelector(PROSE)) return;
  console.warn(
    "<brownian-tree>: its children are a fallback, and are hidden now that the tree shows. " +
      "If they are the rest of the page, add </brownian-tree>: in HTML, /> closes nothing.",
  );
}
