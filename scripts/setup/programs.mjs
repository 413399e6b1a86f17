// The browsers and file readers that tests run: how to find each, and the packages that hold it.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findOnPath, output } from "../shell.mjs";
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

/**
 * A test that needs one of these has its key in its name. `packages` are listed by distribution
 * or by manager, and `others` serves the managers not listed; `null` means that there is none.
 */
export const PROGRAMS = {
  chromium: {
    find: findChromium,
    // Ubuntu's is a snap, which cannot read the tests' temporary files.
    packages: { ubuntu: null, brew: "google-chrome", winget: "Google.Chrome", others: "chromium" },
    download: ["playwright", "install", "chromium", "--no-shell"],
  },
  firefox: {
    find: findFirefox,
    packages: {
      ubuntu: "firefox",
      "apt-get": "firefox-esr",
      zypper: "MozillaFirefox",
      winget: "Mozilla.Firefox",
      others: "firefox",
    },
  },
  webkit: {
    find: onPath("WebKitWebDriver", "Xvfb"),
    packages: {
      "apt-get": "webkit2gtk-driver xvfb",
      dnf: "webkitgtk6.0 xorg-x11-server-Xvfb",
      pacman: "webkitgtk-6.0 xorg-server-xvfb",
      others: null,
    },
  },
  ffmpeg: {
    find: onPath("ffmpeg", "ffprobe"),
    packages: { dnf: "ffmpeg-free", winget: "Gyan.FFmpeg", others: "ffmpeg" },
  },
  netpbm: {
    find: onPath("pngtopam", "pamtable"),
    packages: { dnf: "netpbm-progs", winget: null, others: "netpbm" },
  },
  librsvg: {
    find: onPath("rsvg-convert"),
    packages: {
      "apt-get": "librsvg2-bin",
      dnf: "librsvg2-tools",
      pacman: "librsvg",
      brew: "librsvg",
      winget: null,
      others: "rsvg-convert",
    },
  },
  poppler: {
    find: onPath("pdfimages", "pdftoppm"),
    packages: {
      pacman: "poppler",
      brew: "poppler",
      zypper: "poppler-tools",
      winget: "oschwartz10612.Poppler",
      others: "poppler-utils",
    },
  },
  admesh: {
    find: onPath("admesh"),
    packages: { winget: null, pacman: null, apk: null, others: "admesh" },
  },
  vpype: {
    find: findVpype,
    packages: { "apt-get": "python3-pip", dnf: "python3-pip", pacman: "python-pip", others: null },
    install: installVpype,
  },
  fonts: {
    find: hasFonts,
    packages: {
      "apt-get": "fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji",
      dnf: "default-fonts",
      pacman: "noto-fonts noto-fonts-cjk noto-fonts-emoji",
      apk: "font-noto-all font-noto-cjk font-noto-emoji",
      others: "noto-fonts google-noto-sans-cjk-fonts noto-coloremoji-fonts",
    },
  },
};

/** The packages that hold a program, on a system known by these `names`, the most exact first. */
export function packagesOf(program, names) {
  const { packages } = PROGRAMS[program];
  return packages[names.find((name) => name in packages) ?? "others"]?.split(" ") ?? [];
}
