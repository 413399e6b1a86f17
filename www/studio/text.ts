/** How the page writes numbers and names. */

let shortNumbers: Intl.NumberFormat | undefined;

/** 1234567 as "1,234,567". The first use of `Intl` would hold the page's start up for frames. */
export const grouped = (value: number): string => value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");

/** 1234567 as "1.2M". */
export function compact(value: number): string {
  shortNumbers ??= new Intl.NumberFormat("en", { notation: "compact" });
  return shortNumbers.format(value);
}

/** "wind-angle" as "Wind angle". */
export const titled = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const cannotUse = (file: File, error: unknown): string =>
  `${file.name} cannot be used: ${messageOf(error)}`;

/** 1 and "particle" as "1 particle", and 2000 as "2,000 particles". */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** "a, b and c". */
export const listed = (items: string[]): string =>
  [items.slice(0, -1).join(", "), items.at(-1)].filter(Boolean).join(" and ");
