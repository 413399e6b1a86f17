// The wasm module that all trees on a page share.
import { deflatedStreams, instantiate } from "virtual:engine";
import { requestSpareTime } from "./frame-loop";
import { joinWasm } from "./wasm-streams";

export type Engine = ReturnType<typeof instantiate>;
export type Simulation = InstanceType<Engine["Simulation"]>;

let compiled: Promise<WebAssembly.Module> | undefined;
let live: Engine | undefined;

const spareTime = () => new Promise<number>(requestSpareTime);

async function inflate(base64: string): Promise<Uint8Array> {
  const text = atob(base64);
  const deflated = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) deflated[i] = text.charCodeAt(i);
  const stream = new Response(deflated).body?.pipeThrough(new DecompressionStream("deflate-raw"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

async function compile(): Promise<WebAssembly.Module> {
  try {
    await spareTime();
    const streams = await Promise.all(deflatedStreams.map(inflate));
    return await WebAssembly.compile(await joinWasm(streams, spareTime));
  } catch (cause) {
    throw new Error(
      "This tree needs WebAssembly with SIMD, which this browser lacks or this page blocks. " +
        "A Content Security Policy has to allow 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}

/** The engine, ready to use. Ask each time: a panic retires the instance in which it happened. */
export async function loadEngine(): Promise<Engine> {
  compiled ??= compile();
  const module = await compiled;
  live ??= instantiate(module);
  return live;
}

/** The engine, if it can be had without waiting. */
export function loadedEngine(): Engine | undefined {
  return live;
}

export const PANIC_MESSAGE = "The tree's engine met an internal error and stopped.";

/** Whether an exception is a panic or other trap, as opposed to an error that Rust returned. */
export function isPanic(error: unknown): boolean {
  return typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError;
}

/**
 * A panic leaves its own tree's memory claimed for good, so new trees get a new instance.
 * The other trees in the old one share no state with it and grow on; it is collected after them.
 */
export function retireEngine(engine: Engine): void {
  if (live === engine) live = undefined;
}
