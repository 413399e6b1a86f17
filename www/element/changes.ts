// The `change` event, which waits for the reader to come to rest.
import type { Snapshot } from "../player/engine";

const REST_MS = 250;

export class Changes {
  /** The link that `ready` or `change` last gave. */
  told = "";
  readonly #rested: () => void;
  #shown = "";
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Calls `rested` once the link has stood still for a moment. */
  constructor(rested: () => void) {
    this.#rested = rested;
  }

  follow({ revision, viewKey, atKey, state, isFeeding }: Snapshot): void {
    const shown = [revision.links, viewKey, atKey, state, isFeeding].join();
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.stop();
    if (!isFeeding) this.#timer = setTimeout(this.#rested, REST_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }
}
