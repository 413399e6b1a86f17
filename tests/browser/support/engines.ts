// Chromium, Firefox and WebKit from the system's packages, behind the little that they all can do.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { chromium, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { chromiumOptions } from "../../../scripts/chromium.mjs";
import { findFirefox } from "../../../scripts/setup/programs.mjs";

export interface Tab {
  goto(url: string): Promise<unknown>;
  /** The value of a JavaScript expression, awaited. */
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<void>;
}

async function openChromium(): Promise<Tab> {
  const browser = await chromium.launch(chromiumOptions());
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

// Playwright drives only its own patched builds of Firefox and WebKit.
async function openFirefox(): Promise<Tab> {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findFirefox() });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function webDriver(url: string, method: string, body?: object) {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

async function openWebKit(): Promise<Tab> {
  // WebKitGTK has no headless mode.
  const display = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: "pipe" });
  const children: ChildProcess[] = [display];
  const stop = () => {
    for (const child of children) child.kill();
  };
  try {
    const [number] = await once(display.stdout, "data");
    const port = await freePort();
    const env = { ...process.env, DISPLAY: `:${Number(number)}`, NO_AT_BRIDGE: "1" };
    children.push(spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" }));
    const driver = `http://127.0.0.1:${port}`;
    await expect(() => webDriver(`${driver}/status`, "GET")).toPass({ timeout: 30_000 });
    const capabilities = { alwaysMatch: { timeouts: { script: 100_000 } } };
    const { sessionId } = await webDriver(`${driver}/session`, "POST", { capabilities });
    const session = `${driver}/session/${sessionId}`;
    return {
      goto: (url) => webDriver(`${session}/url`, "POST", { url }),
      evaluate: (expression) =>
        webDriver(`${session}/execute/sync`, "POST", { script: `return ${expression}`, args: [] }),
      close: () => webDriver(session, "DELETE").finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

export const ENGINES = { Chromium: openChromium, Firefox: openFirefox, WebKit: openWebKit };
