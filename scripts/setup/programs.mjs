// The browsers and file readers that tests run: how to find each, and the packages that hold it.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findOnPath, output, runPackage } from "../shell.mjs";
import { distributions } from "./system.mjs";
import { findVpype, installVpype } from "./vpype.mjs";

/** Where macOS and Windows keep a program that is not on PATH. */
function findApplication(onMac, onWindows) {
  const folders = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap(
    (name) => process.env[name] ?? [],
  );
  const paths = folders.map((folder) => join(folder, onWindows));
  return [join("/Applications", onMac), ...paths].find(existsSync);
}

/** The Chromium that `playwright install` downloads, which needs no root. */
function findPlaywrightChromium() {
  const path = createRequire(import.meta.url)("playwright-core").chromium.executablePath();
  return existsSync(path) ? path : undefined;
}

/** Chromium's path: the CHROMIUM variable, or the first of its usual places. */
export function findChromium() {
  return (
    process.env.CHROMIUM ||
    ["chromium", "google-chrome", "chromium-browser"].map(findOnPath).find(Boolean) ||
    findApplication(
      "Google Chrome.app/Contents/MacOS/Google Chrome",
      "Google/Chrome/Application/chrome.exe",
    ) ||
    findPlaywrightChromium()
  );
}

/** Firefox's path: the FIREFOX variable, or the first of its usual places. */
export function findFirefox() {
  return (
    process.env.FIREFOX ||
    ["firefox-esr", "firefox"].map(findOnPath).find(Boolean) ||
    findApplication("Firefox.app/Contents/MacOS/firefox", "Mozilla Firefox/firefox.exe")
  );
}

/** Words are typed in several scripts, and in emoji. macOS and Windows come with fonts for them. */
function hasFonts() {
  const covers = (language) => output("fc-list", [`:lang=${language}`]);
  return process.platform !== "linux" || ["ar", "hi", "ja", "und-zsye"].every(covers);
}

const onPath =
  (...names) =>
  () =>
    names.every(findOnPath);

const isUbuntu = distributions().includes("ubuntu");

/**
 * A test that needs one of these has its key in its name. `packages` are apt's, `download` gets it
 * with no root, and `what` tells people on other systems what to install.
 */
export const PROGRAMS = {
  chromium: {
    what: "Chromium or Chrome",
    find: findChromium,
    // Ubuntu's is a snap, which cannot read the tests' temporary files.
    packages: isUbuntu ? [] : ["chromium"],
    download: () => runPackage("playwright/cli.js", ["install", "chromium", "--no-shell"]),
  },
  firefox: { what: "Firefox", find: findFirefox, packages: [isUbuntu ? "firefox" : "firefox-esr"] },
  webkit: {
    what: "WebKitGTK's WebDriver and Xvfb",
    find: onPath("WebKitWebDriver", "Xvfb"),
    packages: ["webkit2gtk-driver", "xvfb"],
  },
  ffmpeg: { what: "FFmpeg", find: onPath("ffmpeg", "ffprobe"), packages: ["ffmpeg"] },
  netpbm: { what: "netpbm", find: onPath("pngtopam", "pamtable"), packages: ["netpbm"] },
  librsvg: { what: "rsvg-convert", find: onPath("rsvg-convert"), packages: ["librsvg2-bin"] },
  poppler: { what: "Poppler", find: onPath("pdfimages", "pdftoppm"), packages: ["poppler-utils"] },
  admesh: { what: "ADMesh", find: onPath("admesh"), packages: ["admesh"] },
  vpype: {
    what: "Python 3.11 or later, with pip",
    find: findVpype,
    packages: ["python3-pip"],
    download: installVpype,
  },
  fonts: {
    what: "fonts for Arabic, Devanagari, Japanese and emoji",
    find: hasFonts,
    packages: ["fonts-noto-core", "fonts-noto-cjk", "fonts-noto-color-emoji"],
  },
};
