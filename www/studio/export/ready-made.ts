/** Pictures and clips that need no choices. */

import { type FileRequest, fileOf } from "./file";
import type { Report } from "./job";
import { reportsOf } from "./reports";

/** Follows and stops the making of a file. */
export interface Watcher {
  signal: AbortSignal;
  /** With the share that is written. */
  progressed?(share: number): void;
}

/** A GIF stands in where there is no video encoder, at this share of the size. */
const GIF_SHARE = 0.45;

function make(request: FileRequest, watcher?: Watcher): Promise<File> {
  async function* reports(): AsyncGenerator<Report> {
    for await (const report of reportsOf(
      request.order,
      watcher?.signal ?? new AbortController().signal,
    )) {
      watcher?.progressed?.(report.growing ? 0 : report.share);
      yield report;
    }
  }
  return fileOf(request, reports());
}

/** The link's picture, with its `view` and `at`. */
export function pictureOf(link: string, size: string, watcher?: Watcher): Promise<File> {
  const order = { link, overrides: {}, product: { format: "png" }, options: { size } };
  return make({ order, format: { type: "image/png" }, extension: "png" }, watcher);
}

/** Its growth, as a loop. */
export function clipOf(link: string, sides: number[], watcher: Watcher): Promise<File> {
  const isVideo = typeof VideoEncoder !== "undefined";
  const size = sides.map((side) => Math.round(isVideo ? side : GIF_SHARE * side)).join("x");
  const product = isVideo ? { framesPerSecond: 30 } : { format: "gif" };
  const order = { link, overrides: {}, product, options: { size, loop: "on" } };
  const [type, extension] = isVideo ? ["video/mp4", "mp4"] : ["image/gif", "gif"];
  return make({ order, format: { type }, extension, suffix: `-${size}` }, watcher);
}
