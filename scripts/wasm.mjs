// npm run wasm [core|tools]: builds only the wasm.
import { buildWasm } from "./build/wasm.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { main } from "./shell.mjs";

await main(async (names) => {
  installNodeModules();
  await buildWasm(names.length > 0 ? names : undefined);
});
