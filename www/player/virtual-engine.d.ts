/** Made from pkg/core by scripts/build/engine-plugin.mjs. */
declare module "virtual:engine" {
  type Bindings = Omit<typeof import("../../pkg/core/brownian_tree.js"), "default" | "initSync">;
  /** In base 64. */
  export const deflatedWasm: string;
  /** For each key: the value that turns it off, and its properties' names. */
  export const keys: Record<
    string,
    { off: string | null; spellings: string[]; isFreeText: boolean }
  >;
  export function instantiate(
    module: WebAssembly.Module,
  ): Bindings & { memory: WebAssembly.Memory };
}
