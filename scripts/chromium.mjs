// How tests and benchmarks start the system's Chromium.
import { findChromium } from "./setup/programs.mjs";

/** Each window loads these pages for an address bar that nobody sees: a second's work a test. */
const ADDRESS_BAR = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

/** Each context would start a second renderer, for a site that it never visits. */
const SPARE_RENDERER = "SpareRendererForSitePerProcess";

/** Chromium heeds only the last such list, so ours repeats Playwright's. A test compares them. */
const OFF_IN_PLAYWRIGHT = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "msEdgeUpdateLaunchServicesPreferredVersion",
  "msForceBrowserSignIn",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "SuppressFullscreenFromUnfocusedView",
  "TcpPortRandomizationWin",
  "ThirdPartyStoragePartitioning",
];

export function chromiumOptions() {
  const features = `--disable-features=${[...OFF_IN_PLAYWRIGHT, ...ADDRESS_BAR, SPARE_RENDERER]}`;
  // Playwright's own flags turn off the rest of Chromium's background traffic.
  return { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic", features] };
}
