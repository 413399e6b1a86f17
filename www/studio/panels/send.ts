/**
 * Sends the tree on screen. Opening this panel is the request: the system's share sheet comes up as soon
 * as the picture is made, or else the link is copied. The panel stays for whoever wants something else.
 */

import { Download, Link, Send } from "lucide";
import { siteDownload } from "../embed/download";
import { figureOf } from "../embed/figure";
import type { Watcher } from "../export";
import { save } from "../export/save";
import { onDemand } from "../on-demand";
import { addressOf } from "../settings/address";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { button, ignoringDoubleClicks, setAvailable } from "../ui/button";
import { copy } from "../ui/clipboard";
import { h, setText } from "../ui/dom";
import { choices } from "../ui/fields";
import { longLinkNote } from "./long-link";

const tools = () => onDemand(import("../export"));

const PRODUCTS = {
  Picture: async (link, watcher) => (await tools()).pictureOf(link, "1440", watcher),
  "Square clip": async (link, watcher) => (await tools()).clipOf(link, [1080, 1080], watcher),
  "Tall clip": async (link, watcher) => (await tools()).clipOf(link, [1080, 1920], watcher),
} satisfies Record<string, (link: string, watcher: Watcher) => Promise<File>>;
type Product = keyof typeof PRODUCTS;

function previewOf(file: File): HTMLElement {
  const src = URL.createObjectURL(file);
  if (file.type.startsWith("image/")) return h("img", { src, alt: "What will be sent" });
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const video = h("video", { src, "aria-label": "What will be sent", playsinline: true });
  const playing = isStill ? { controls: true } : { autoplay: true };
  return Object.assign(video, { muted: true, loop: true, ...playing });
}

export function buildSend(body: HTMLElement, { store, camera, notices, panels }: Studio): void {
  const hasSheet = "share" in navigator;
  const link = () => store.catalog.shareable(store.link);
  const copyLink = () => copy(notices, "Link", addressOf(link()));
  let product: Product = "Picture";
  let file: File | undefined;
  /** The link whose file is on show or on its way. */
  let making: { link: string; controller: AbortController } | undefined;

  function share(): Promise<void> {
    const title = store.value("words") || "A Brownian tree";
    const files = file && navigator.canShare({ files: [file] }) ? { files: [file] } : {};
    return navigator.share({ ...files, title, url: addressOf(link()) });
  }

  const frame = h("div", { class: "send-preview" });
  const status = h("p", { class: "field-help", role: "status" });
  const sender = button({
    label: "Send to…",
    icon: Send,
    kind: "primary",
    // Closing the sheet rejects too, and needs no answer.
    onClick: () => share().catch((error) => (error.name === "AbortError" ? undefined : copyLink())),
  });
  const keeper = button({
    label: "Save",
    icon: Download,
    ...(!hasSheet && { kind: "primary" }),
    onClick: () => file && save(file),
  });
  const longLink = longLinkNote();

  function show(made: File | undefined): void {
    file = made;
    URL.revokeObjectURL(frame.firstElementChild?.getAttribute("src") ?? "");
    frame.replaceChildren(made ? previewOf(made) : "");
    for (const each of [sender, keeper]) setAvailable(each, made !== undefined);
  }

  function stop(): void {
    making?.controller.abort();
    making = undefined;
    show(undefined);
  }

  /** Returns whether the file was made, and is still wanted. */
  async function make(): Promise<boolean> {
    stop();
    making = { link: link(), controller: new AbortController() };
    const { signal } = making.controller;
    const progressed = (share: number) => frame.style.setProperty("--to", String(share));
    progressed(0);
    longLink.set(addressOf(making.link));
    setText(status, `Making the ${product.toLowerCase()}…`);
    try {
      const made = await PRODUCTS[product](making.link, { signal, progressed });
      signal.throwIfAborted();
      show(made);
      setText(status, `The ${product.toLowerCase()} is ready.`);
      return true;
    } catch (error) {
      if (!signal.aborted) setText(status, `That could not be made. ${messageOf(error)}`);
      if (!signal.aborted) setAvailable(sender, true);
      return false;
    }
  }

  const products = choices({
    label: "Send it as",
    options: (Object.keys(PRODUCTS) as Product[]).map((value) => ({ value, label: value })),
    onChange(chosen) {
      product = chosen;
      void make();
    },
  });
  panels.changed.on(async () => {
    if (panels.current !== "Send") return stop();
    product = "Picture";
    products.set(product);
    if (!hasSheet) void copyLink();
    // A browser refuses once the tap is a few seconds old, and the button is then the way.
    if ((await make()) && hasSheet) share().catch(() => {});
  });
  store.changed.on(() => making && making.link !== link() && void make());

  const copier = button({ label: "Copy link", icon: Link, onClick: copyLink });
  const buttons = h(
    "div",
    { class: "send-buttons" },
    hasSheet && sender,
    ignoringDoubleClicks(keeper),
    copier,
    siteDownload(notices, () => figureOf(store.catalog, link(), { controls: true }, camera.aspect)),
  );
  body.append(
    products.element,
    h("div", { class: "send" }, frame, buttons, status),
    longLink.element,
  );
}
