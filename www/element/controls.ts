// The buttons that the `controls` attribute shows.

const SVG = "http://www.w3.org/2000/svg";

/** Each control's label, and its icon as a path in a box of 24 by 24. */
const ICONS = {
  Play: "M7 4.5v15L19.5 12z",
  Pause: "M8 5v14M16 5v14",
  Restart: "M4.5 9.5A8 8 0 1 1 4.5 15M4 4v5.5h5.5",
  Reset: "M9 20h11M9 20l-5.5-5.5L14 4l7 7-9 9M8 10l7 7",
  "Open in the full page": "M14 4h6v6M20 4l-9 9M18 14v6H4V6h6",
};

function setLabel(control: HTMLElement, label: keyof typeof ICONS): void {
  if (control.title === label) return;
  control.title = label;
  control.setAttribute("aria-label", label);
  const icon = document.createElementNS(SVG, "svg");
  icon.setAttribute("viewBox", "0 0 24 24");
  icon.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", ICONS[label]);
  control.replaceChildren(icon);
}

/** The address in a fallback's link to the tree. */
function linkedPage(host: Element): string | undefined {
  const addresses = [...host.querySelectorAll("a")].map((anchor) => anchor.href);
  const address = addresses.find((href) => /[?#&](v|seed|preset)=/.test(href));
  // Some hosts would redirect that name, and drop the query.
  return address?.replace(/\/(index|embed)\.html/, "/");
}

/** The folder that the built module came from. A bundler copies or renames it, and then there is none. */
function ownFolder(): string | undefined {
  const module = import.meta.url;
  const asBuilt = /\/brownian-tree\.js([?#]|$)/.test(module) && !module.includes("/.vite/");
  return asBuilt ? module.replace(/\/brownian-tree\.js([?#].*)?$/, "/") : undefined;
}

/** The full page's address. A blog may have only the module, so the fallback knows better than that. */
export function fullPage(host: Element): string | undefined {
  const page = host.getAttribute("page") ?? linkedPage(host) ?? ownFolder();
  try {
    const url = page === undefined ? undefined : new URL(page, host.baseURI);
    return url && /^https?:$/.test(url.protocol) ? url.origin + url.pathname : undefined;
  } catch {
    return undefined;
  }
}

export class Controls {
  readonly element = document.createElement("div");
  readonly #toggle = document.createElement("button");
  readonly #reset = document.createElement("button");
  readonly #open = document.createElement("a");

  constructor(onToggle: () => void, onRestart: () => void, onReset: () => void) {
    const restart = document.createElement("button");
    this.#toggle.onclick = onToggle;
    restart.onclick = onRestart;
    this.#reset.onclick = () => {
      // It is about to go, and would take the focus with it.
      this.#toggle.focus({ preventScroll: true });
      onReset();
    };
    setLabel(this.#reset, "Reset");
    setLabel(restart, "Restart");
    setLabel(this.#open, "Open in the full page");
    this.#open.target = "_blank";
    this.#open.rel = "noopener";
    this.element.append(this.#reset, this.#toggle, restart, this.#open);
  }

  showPlaying(isPlaying: boolean): void {
    setLabel(this.#toggle, isPlaying ? "Pause" : "Play");
  }

  offerReset(isOffered: boolean): void {
    this.#reset.hidden = !isOffered;
  }

  setLink(href: string | undefined): void {
    this.#open.hidden = !href;
    if (href) this.#open.href = href;
  }
}
