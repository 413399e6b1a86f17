// How tests and benchmarks start the system's Chromium.
import { findChromium } from "./setup/test-tools.mjs";

export function chromiumOptions() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM.");
  // Playwright's own flags turn off the rest of Chromium's background traffic.
  return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}
