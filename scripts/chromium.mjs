// How tests and benchmarks start the system's Chromium.
import { findChromium } from "./setup/programs.mjs";

export function chromiumOptions() {
  // Playwright's own flags turn off the rest of Chromium's background traffic.
  return { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] };
}
