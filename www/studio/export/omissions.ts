import type { Store } from "../settings/store";
import { listed } from "../text";
import type { Request } from "./form";
import { isData } from "./formats";

/** A sentence on what the tree on screen has and the requested file will lack; empty if nothing. */
export function omissions(store: Store, { format, order }: Request): string {
  const isMesh = format.family === "mesh";
  const isHeights = format.family === "heights";
  const isPlain = isMesh || isHeights || format.family === "vector";
  const { marks } = order.options;
  const isShape = isMesh || marks === "outline";
  const isClear = store.value("background") === "transparent";
  const isVideo = "framesPerSecond" in order.product;
  const draw = store.value("draw");
  const lacks = {
    "the glow": store.value("glow") !== "0" && isPlain,
    "the trails": store.value("trail") !== "0" && isPlain,
    "the field": store.value("field") !== "off" && isPlain,
    "the colours": ((isMesh || isHeights) && !format.hasColors) || marks === "outline",
    "the light and shadows": isMesh && (store.isSolid || draw === "relief"),
    "the water": isHeights && draw === "relief" && store.value("sea") !== "0",
    "the rim": (isShape || isHeights) && store.value("world") === "disc",
    "the outlines of discs": draw === "outlined" && (isShape || marks === "strokes"),
    "the corners of squares": draw === "pixels" && (isShape || marks === "strokes"),
    "the close-up": (isMesh || isData(format)) && order.overrides.view !== "auto",
    transparency: isClear && isVideo,
    "soft edges": isClear && format.family === "clip" && !isVideo,
    "the link": !format.hasLink,
  };
  const missing = Object.entries(lacks).flatMap(([what, isLacking]) => (isLacking ? [what] : []));
  return missing.length > 0 ? `This file leaves out ${listed(missing)}.` : "";
}
