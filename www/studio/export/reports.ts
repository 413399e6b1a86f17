import { type Measures, type Order, type Report, startHere } from "./job";
import type { Answer } from "./worker";

/**
 * Runs an export, and yields its reports up to the last. A worker does it where one can start:
 * the page then never waits, and all the memory comes back at the end.
 */
export async function* reportsOf(order: Order, signal: AbortSignal): AsyncGenerator<Report> {
  const hasWorker = yield* inWorker(order, signal);
  if (!hasWorker) yield* inSlices(order, signal);
}

/** The file that a run of reports makes up. */
export async function gather(reports: AsyncIterable<Report>, type: string) {
  // The browser may keep blobs on disk, which it cannot do with arrays.
  const parts: Blob[] = [];
  let measures: Measures | undefined;
  for await (const report of reports) {
    if (report.pieces.length > 0) parts.push(new Blob(report.pieces));
    measures = report.measures;
  }
  return { file: new Blob(parts, { type }), measures };
}

/** Returns false if no worker could start. */
async function* inWorker(order: Order, signal: AbortSignal): AsyncGenerator<Report, boolean> {
  let worker: Worker;
  try {
    worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  } catch {
    return false;
  }
  try {
    let answer = await ask(worker, order, signal);
    if (!answer) return false;
    for (; answer && "report" in answer; answer = await ask(worker, undefined, signal)) {
      yield answer.report;
      if (answer.report.done) return true;
    }
    throw new Error(answer?.error ?? "the browser stopped it");
  } finally {
    worker.terminate();
  }
}

/** The worker's next answer, or `undefined` if it has failed to load or has died. */
function ask(worker: Worker, order: Order | undefined, signal: AbortSignal) {
  signal.throwIfAborted();
  return new Promise<Answer | undefined>((resolve, reject) => {
    signal.onabort = () => reject(signal.reason);
    worker.onmessage = (event: MessageEvent<Answer>) => resolve(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.postMessage(order);
  });
}

async function* inSlices(order: Order, signal: AbortSignal): AsyncGenerator<Report> {
  const job = await startHere(order);
  try {
    for (let done = false; !done; ) {
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      const report = job.advance();
      done = report.done;
      yield report;
    }
  } finally {
    job.close();
  }
}
