// npm start [-- --port N]: installs what is missing, builds the site and serves it.
import { buildSite, vite } from "./build/site.mjs";
import { main } from "./shell.mjs";

await main((args) => {
  buildSite();
  vite("preview", ...args);
});
