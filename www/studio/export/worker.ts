// Runs one export off the page's thread. Each message asks for its next report.
import { messageOf } from "../text";
import { type Job, type Order, type Report, startHere } from "./job";

export type Answer = { report: Report } | { error: string };

let job: Job | undefined;

addEventListener("message", async ({ data: order }: MessageEvent<Order>) => {
  try {
    job ??= await startHere(order);
    const report = job.advance();
    const transfer = report.pieces.map((piece) => piece.buffer);
    postMessage({ report } satisfies Answer, { transfer });
  } catch (error) {
    postMessage({ error: messageOf(error) } satisfies Answer);
  }
});
