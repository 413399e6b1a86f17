/** Made from pkg/core by scripts/build/engine-plugin.mjs. */
declare module "virtual:engine" {
  type Bindings = Omit<typeof import("../../pkg/core/brownian_tree.js"), "default" | "initSync">;
  export const deflatedWasm: string;
  export function instantiate(
    module: WebAssembly.Module,
  ): Bindings & { memory: WebAssembly.Memory };
}
