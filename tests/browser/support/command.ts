import { execFileSync } from "node:child_process";
import { COMMAND } from "../../../scripts/shell.mjs";

export interface Summary {
  link: string;
  count: number;
  fingerprint: string;
  ended: string;
}

/** What the native command, from `cargo build --release`, writes to standard output. */
export function command(...args: string[]): Buffer {
  return execFileSync(COMMAND, args, { maxBuffer: 2 ** 30, stdio: "pipe" });
}

/** The tree that the native command grows from a link. */
export function nativeSummary(link: string, ...flags: string[]): Summary {
  return JSON.parse(command(link, ...flags, "--format", "json").toString());
}
