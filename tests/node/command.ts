import { execFileSync } from "node:child_process";
import { TEST_COMMAND } from "../../scripts/shell.mjs";

export interface Summary {
  link: string;
  count: number;
  fingerprint: string;
  ended: string;
}

/** What the native command writes to standard output. */
export function command(...args: string[]): Buffer {
  return execFileSync(TEST_COMMAND, args, { maxBuffer: 2 ** 30, stdio: "pipe" });
}

/** The tree that the native command grows from a link. */
export function nativeSummary(link: string, ...flags: string[]): Summary {
  return JSON.parse(command(link, ...flags, "--format", "json").toString());
}

/** The command's file of a link with seed 1. */
export function seededFile(format: string, link: string, flags = ""): Buffer {
  return command(`seed=1&${link}`, "--format", format, ...flags.split(" ").filter(Boolean));
}
