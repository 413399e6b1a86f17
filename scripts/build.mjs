// npm run build: installs what is missing and writes the static site to dist/.
import { buildSite } from "./build/site.mjs";
import { main } from "./shell.mjs";

await main(buildSite);
