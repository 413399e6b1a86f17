// The wasm module that all trees on a page share.
import { deflatedWasm, instantiate } from "virtual:engine";
import { spareTime } from "./frame-loop";

export type {
  Conditions,
  Editor,
  FrameReport,
  Obstacle,
  SheetReport,
  Simulation,
  Snapshot,
} from "../../pkg/core/brownian_tree.js";
export type Engine = ReturnType<typeof instantiate>;

/** A multiple of four, so that each slice is whole base 64. */
const SLICE_CHARACTERS = 2 ** 17;

let compiled: Promise<WebAssembly.Module> | undefined;
let live: Engine | undefined;

/** In slices, each in a task of its own, since all at once would hold the page up. */
function inflate(base64: string): Promise<ArrayBuffer> {
  let start = 0;
  const deflated = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      await spareTime();
      const text = atob(base64.slice(start, start + SLICE_CHARACTERS));
      const bytes = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      controller.enqueue(bytes);
      start += SLICE_CHARACTERS;
      if (start >= base64.length) controller.close();
    },
  });
  return new Response(deflated.pipeThrough(new DecompressionStream("deflate-raw"))).arrayBuffer();
}

async function compile(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await inflate(deflatedWasm));
  } catch (cause) {
    throw new Error(
      "This tree needs WebAssembly with SIMD, which this browser lacks or this page blocks. " +
        "A Content Security Policy has to allow 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

/** Browsers compile each function at its first call. This spreads that work over short tasks. */
async function warmUp(module: WebAssembly.Module): Promise<WebAssembly.Module> {
  const engine = instantiate(module);
  await spareTime();
  new engine.Editor("seed=1", []).free();
  live = engine;
  return module;
}

/** The engine, ready to use. Ask each time: a panic retires the instance in which it happened. */
export async function loadEngine(): Promise<Engine> {
  compiled ??= compile().then(warmUp);
  const module = await compiled;
  live ??= instantiate(module);
  return live;
}

/** The engine, if it can be had without waiting. */
export function loadedEngine(): Engine | undefined {
  return live;
}

/** A panic or other trap, as opposed to an error that Rust returned. */
export class Panic extends Error {}

/**
 * What to report for an exception that came out of `engine`.
 *
 * A panic leaves its own tree's memory claimed for good, so new trees get a new instance.
 * The other trees in the old one share no state with it and grow on; it is collected after them.
 */
export function diagnose(engine: Engine, error: unknown): unknown {
  if (!(error instanceof WebAssembly.RuntimeError)) return error;
  if (live === engine) live = undefined;
  const reason = engine.takePanicMessage() ?? error.message;
  const message = `The tree's engine met an internal error and stopped: ${reason}`;
  return new Panic(message, { cause: error });
}

/** Frees a tree, unless a panic has left it borrowed: its memory then goes with the engine. */
export function release(tree: { free(): void }): void {
  try {
    tree.free();
  } catch {
    // The panic is what there is to report.
  }
}
