// npm run wasm [core|full]: builds only the wasm.
import { buildWasm } from "./build/wasm.mjs";
import { installNodeModules } from "./setup/node-modules.mjs";
import { main } from "./shell.mjs";

await main((names) => {
  installNodeModules();
  buildWasm(names.length > 0 ? names : undefined);
});
