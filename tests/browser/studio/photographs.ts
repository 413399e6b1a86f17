// Pictures of known shapes, clean or as a phone would photograph them.
import type { Page } from "@playwright/test";
import type { PictureFile } from "./pictures";

export const SIDE = 720;

/** A link's tree as the engine draws it, or an SVG path that is filled. */
export type Subject = { link: string } | { path: string };

export interface Camera {
  ink: [number, number, number];
  ground: [number, number, number];
  /** Standard deviations, in pixels and in levels. */
  blur: number;
  noise: number;
  /** The share of the light that is lost towards one corner. */
  shade: number;
  /** That of a JPEG. Without one, it is a PNG. */
  quality?: number;
}

export const CLEAN: Camera = {
  ink: [0, 0, 0],
  ground: [255, 255, 255],
  blur: 0,
  noise: 0,
  shade: 0,
};

/** Runs in the page, and gives a data address for each camera. */
export async function expose([subject, cameras, side]: readonly [Subject, Camera[], number]) {
  const contextOf = (): CanvasRenderingContext2D => {
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const context = canvas.getContext("2d", { willReadFrequently: true });
    if (!context) throw new Error("no canvas");
    context.fillRect(0, 0, side, side);
    return context;
  };
  const original = contextOf();
  if ("path" in subject) {
    original.fillStyle = "white";
    original.fill(new Path2D(subject.path), "evenodd");
  } else {
    const wasm = await import(new URL("wasm/brownian_tree.js", location.href).href);
    await wasm.default();
    const tree = new wasm.Simulation(`${subject.link}&color=mono&palette=ffffff&background=black`);
    while (!tree.ended) tree.step(Number.POSITIVE_INFINITY);
    tree.resize(side, side, 1);
    tree.draw(Number.POSITIVE_INFINITY);
    original.putImageData(tree.imageData(), 0, 0);
    tree.free();
  }
  let state = 1;
  const uniform = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  return cameras.map(({ ink, ground, blur, noise, shade, quality }) => {
    const context = contextOf();
    context.filter = `blur(${blur}px)`;
    context.drawImage(original.canvas, 0, 0);
    const image = context.getImageData(0, 0, side, side);
    for (let at = 0; at < side * side; at++) {
      const [x, y] = [(at % side) / side, at / side / side];
      const light = 1 - shade * ((x - 0.3) ** 2 + (y - 0.3) ** 2);
      const grain = 2 * noise * (uniform() + uniform() + uniform() - 1.5);
      const cover = image.data[4 * at] / 255;
      for (let channel = 0; channel < 3; channel++) {
        const level = ground[channel] + cover * (ink[channel] - ground[channel]);
        image.data[4 * at + channel] = light * level + grain;
      }
    }
    context.putImageData(image, 0, 0);
    return context.canvas.toDataURL(quality ? "image/jpeg" : "image/png", quality);
  });
}

/** One file for each camera. The page has to be on the site, whose wasm draws the trees. */
export async function photographs(
  page: Page,
  subject: Subject,
  ...cameras: Camera[]
): Promise<PictureFile[]> {
  const addresses = await page.evaluate(expose, [subject, cameras, SIDE] as const);
  return addresses.map((address, at) => {
    const [, mimeType = "", extension, base64 = ""] =
      /:(\w+\/(\w+));base64,(.*)/.exec(address) ?? [];
    return { name: `deposit-${at}.${extension}`, mimeType, buffer: Buffer.from(base64, "base64") };
  });
}

export const disc = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

/** An equilateral Sierpiński triangle from its lower left corner, down to sides of a few pixels. */
export function sierpinski(x: number, y: number, side: number): string {
  const [half, height] = [side / 2, (side * Math.sqrt(3)) / 2];
  if (side < 4) return `M${x} ${y}h${side}l${-half} ${-height}z`;
  return (
    sierpinski(x, y, half) +
    sierpinski(x + half, y, half) +
    sierpinski(x + half / 2, y - height / 2, half)
  );
}
