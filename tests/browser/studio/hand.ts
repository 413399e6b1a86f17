// Real input events, from the browser's own pipeline.
import type { Page } from "@playwright/test";

export type Point = { x: number; y: number };
export type Device = "mouse" | "pen" | "finger";

/** Gives a function that presses (phase 0), moves (1) or lifts (2) at one point or several. */
export async function hand(page: Page, device: Device) {
  const input = await page.context().newCDPSession(page);
  return (phase: 0 | 1 | 2, ...points: Point[]) =>
    device === "finger"
      ? input.send("Input.dispatchTouchEvent", {
          type: ["touchStart", "touchMove", "touchEnd"][phase],
          touchPoints: phase === 2 ? [] : points.map((point, id) => ({ ...point, id })),
        })
      : input.send("Input.dispatchMouseEvent", {
          type: ["mousePressed", "mouseMoved", "mouseReleased"][phase],
          ...points[0],
          button: "left",
          pointerType: device,
        });
}

export async function drag(page: Page, device: Device, ...path: [number, number][]) {
  const send = await hand(page, device);
  const points = path.map(([x, y]) => ({ x, y }));
  for (const [at, point] of points.entries()) await send(at === 0 ? 0 : 1, point);
  await send(2, points.at(-1));
}
