/** From an order to a named file. */

import { onDemand } from "../on-demand";
import type { Order, Report } from "./job";
import { gather } from "./reports";
import { fileName } from "./save";
import type { Container } from "./video";

export interface FileRequest {
  order: Order;
  format: { type: string };
  /** What follows the tree's name in the file's, before the extension. */
  suffix?: string;
  extension: string;
}

async function bytesOf({ order, format, extension }: FileRequest, reports: AsyncIterable<Report>) {
  if (!("framesPerSecond" in order.product)) return (await gather(reports, format.type)).file;
  const { encodeVideo } = await onDemand(import("./video"));
  return encodeVideo(reports, { container: extension as Container, ...order.product });
}

export async function fileOf(request: FileRequest, reports: AsyncIterable<Report>): Promise<File> {
  const bytes = await bytesOf(request, reports);
  const name = fileName(request.order.link, request.extension, request.suffix);
  return new File([bytes], name, { type: bytes.type });
}
