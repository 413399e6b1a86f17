/** Made from pkg/core by scripts/build/engine-plugin.mjs. */
declare module "virtual:engine" {
  type Bindings = Omit<typeof import("../../pkg/core/brownian_tree.js"), "default" | "initSync">;
  /** In base 64. */
  export const deflatedWasm: string;
  export const keyNames: string[];
  export function instantiate(module: WebAssembly.Module): Bindings;
}
