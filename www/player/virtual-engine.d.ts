/** Made from pkg/core by scripts/build/engine-plugin.mjs. */
declare module "virtual:engine" {
  type Bindings = Omit<typeof import("../../pkg/core/brownian_tree.js"), "default" | "initSync">;
  /** The parts of `splitWasm`, each deflated and in base 64. */
  export const deflatedStreams: string[];
  export const keyNames: string[];
  export function instantiate(
    module: WebAssembly.Module,
  ): Bindings & { memory: WebAssembly.Memory };
}
