// Real input events, from the browser's own pipeline.
import { expect, type Page } from "@playwright/test";
import type { Studio } from "./studio";

export type Point = { x: number; y: number; timestamp?: number };
export type Device = "mouse" | "pen" | "finger";

/** Gives a function that presses (phase 0), moves (1), lifts (2) or cancels (3) at one point or several. */
export async function hand(page: Page, device: Device) {
  const input = await page.context().newCDPSession(page);
  return (phase: 0 | 1 | 2 | 3, ...points: Point[]) =>
    device === "finger"
      ? input.send("Input.dispatchTouchEvent", {
          type: ["touchStart", "touchMove", "touchEnd", "touchCancel"][phase],
          timestamp: points[0]?.timestamp,
          touchPoints: phase >= 2 ? [] : points.map(({ x, y }, id) => ({ x, y, id })),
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

/** Holds at each point until some particles have come. */
export async function paint(studio: Studio, device: Device, ...path: Point[]): Promise<void> {
  const send = await hand(studio.page, device);
  const place = () => studio.tree.evaluate((tree) => tree.snapshot.place);
  for (const [at, point] of path.entries()) {
    await send(at === 0 ? 0 : 1, point);
    const before = await place();
    await expect.poll(place, { intervals: [20] }).toBeGreaterThan(before + 4);
  }
  await send(2, path.at(-1));
}
