/** What the page remembers between visits. Where storage is blocked, it simply forgets. */

const PREFIX = "brownian-tree-";

export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: string): void {
  try {
    localStorage.setItem(PREFIX + name, value);
  } catch {
    // As in some private windows.
  }
}
