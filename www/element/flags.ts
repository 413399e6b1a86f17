// The element's attributes that are on or off.

export const FLAGS = ["controls", "interactive", "loop", "paused", "scroll", "stretch"] as const;
export type Flag = (typeof FLAGS)[number];

/** Before the element is defined, frameworks write `false` into the attribute as text. */
export const OFF = /^\s*(false|off|no|0)\s*$/i;
