import { keysIn } from "../settings/catalog";

/** Long enough for a browser to have started the download. */
const ADDRESS_LIFE_MS = 60_000;

/** At four bytes each, these leave room in a file name's 255. */
const MOST_SEED_CHARACTERS = 40;

/** A name that says which tree it is. A seed is any text, so only its letters and digits stay. */
export function fileName(link: string, extension: string, suffix = ""): string {
  const { preset = "tree", seed = "" } = keysIn(link);
  const shortSeed = [...String(seed)].slice(0, MOST_SEED_CHARACTERS).join("");
  const words = `brownian ${preset} ${shortSeed}`.match(/[\p{L}\p{M}\p{N}]+/gu);
  return `${words?.join("-")}${suffix}.${extension}`;
}

export function save(file: File): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(file);
  anchor.download = file.name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), ADDRESS_LIFE_MS);
}

/** 2345678 as "2.3 MB". */
export function sizeInWords(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
