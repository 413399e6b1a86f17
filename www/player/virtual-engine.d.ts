/** Made from pkg/core by scripts/build/engine-plugin.mjs. */
declare module "virtual:engine" {
  type Bindings = Omit<typeof import("../../pkg/core/brownian_tree.js"), "default" | "initSync">;
  /** In base 64. */
  export const deflatedWasm: string;
  /** For each key: the value that turns it off, its properties' names, and whether it is a view key. */
  export const keys: Record<string, { off: string | null; spellings: string[]; isView: boolean }>;
  export function instantiate(
    module: WebAssembly.Module,
  ): Bindings & { memory: WebAssembly.Memory };
}
