// What a reader has made of the author's settings: strokes, a close-up, a moment, an angle.
//
// These are keys, laid over the attributes, so that the link says what is on screen. They are not
// written into the attributes, which a framework would fight over and which Reset needs as they were.
import { keys } from "virtual:engine";
import type { Player } from "../player/player";
import { dragged } from "./pose";

export type Values = Record<string, string>;

export class Edits {
  #values: Values = {};

  /** Keys and values in turn. */
  get overrides(): string[] {
    return Object.entries(this.#values).flat();
  }

  has(key: string): boolean {
    return key in this.#values;
  }

  set(values: Values): void {
    Object.assign(this.#values, values);
  }

  clear(): void {
    this.#values = {};
  }

  /** The author has the last word: on one view key, or with any other setting on the whole tree. */
  yieldTo(setting: string): void {
    if (keys[setting]?.isView) delete this.#values[setting];
    else this.clear();
  }
}

/**
 * The keys in which the link has fallen behind the screen. Unless the tree `isInteractive`, only an
 * `at` that it has moved on from counts. The angle of a tree that spins is taken only `exactly`.
 */
export function unrecordedKeys(player: Player, isInteractive: boolean, exactly: boolean): Values {
  const { status, simulation } = player;
  if (player.mode === "stopped") return {};
  const shown: Values = {};
  if (isInteractive || simulation.value("at") !== "end") shown.at = status.atKey;
  if (isInteractive) shown.view = status.viewKey;
  const hasSpun = status.isSolid && status.pose.turn !== Number(simulation.value("turn"));
  if (isInteractive && hasSpun && (exactly || status.state !== "playing")) {
    shown.turn = String(dragged(status.pose).turn);
  }
  return Object.fromEntries(
    Object.entries(shown).filter(([key, value]) => value !== simulation.value(key)),
  );
}
