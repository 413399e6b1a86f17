/** How the page writes numbers and names. */

const wholeNumbers = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const shortNumbers = new Intl.NumberFormat("en", { notation: "compact" });

/** 1234567 as "1,234,567". */
export const grouped = (value: number): string => wholeNumbers.format(value);

/** 1234567 as "1.2M". */
export const compact = (value: number): string => shortNumbers.format(value);

/** "wind-angle" as "Wind angle". */
export const titled = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
