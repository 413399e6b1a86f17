// The browsers, file readers and linters that the checks run.
import { findOnPath, output, run, say } from "../shell.mjs";
import { hasApt, install, isInstalled } from "./apt.mjs";

/** Chromium's path: the CHROMIUM variable, or the first of its usual names on PATH. */
export function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM || names.map(findOnPath).find(Boolean);
}

/** Firefox's path: the FIREFOX variable, or the first of its usual names on PATH. */
export function findFirefox() {
  return process.env.FIREFOX || findOnPath("firefox-esr") || findOnPath("firefox");
}

/** Debian's name for each package, and how to tell that its contents are here. */
const PACKAGES = {
  chromium: findChromium,
  "firefox-esr": findFirefox,
  "webkit2gtk-driver": () => findOnPath("WebKitWebDriver"),
  xvfb: () => findOnPath("Xvfb"),
  ffmpeg: () => findOnPath("ffprobe"),
  netpbm: () => findOnPath("pngtopam"),
  "librsvg2-bin": () => findOnPath("rsvg-convert"),
  // Words are typed in several scripts. Other systems come with fonts for them.
  "fonts-noto-core": () => !hasApt() || isInstalled("fonts-noto-core"),
  "fonts-noto-cjk": () => !hasApt() || isInstalled("fonts-noto-cjk"),
};

export function installSystemPackages(names = Object.keys(PACKAGES)) {
  const missing = names.filter((name) => !PACKAGES[name]());
  if (missing.length === 0) return;
  if (!hasApt()) throw new Error(`Install your system's equivalent of: ${missing.join(", ")}.`);
  install(missing);
}

export function installRustLinters() {
  for (const [component, command] of Object.entries({ rustfmt: "fmt", clippy: "clippy" })) {
    if (output("cargo", [command, "--version"])) continue;
    say(`Installing ${component} with rustup`);
    run("rustup", ["component", "add", component]);
  }
}
