import { fileName } from "../export/save";
import { onDemand } from "../on-demand";
import type { Figure } from "./figure";

const WIDTH_PX = 1200;

/** A few characters that tell two links apart. */
const digestOf = (text: string): string =>
  [...text]
    .reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) % 36 ** 4, 0)
    .toString(36);

/** Two figures of one seed get two names, so that neither's upload replaces the other's. */
export async function stillOf({ link, aspect }: Pick<Figure, "link" | "aspect">): Promise<File> {
  const size = `${WIDTH_PX}x${Math.round(WIDTH_PX / aspect)}`;
  const picture = await (await onDemand(import("../export"))).pictureOf(link, size);
  return new File([picture], fileName(link, "png", `-${digestOf(link + size)}`), picture);
}
