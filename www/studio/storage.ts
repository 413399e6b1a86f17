/** What the page remembers between visits. Where storage is blocked, it simply forgets. */

const PREFIX = "brownian-tree-";

function attempt<Result>(use: () => Result | null): Result | undefined {
  try {
    return use() ?? undefined;
  } catch {
    // As in some private windows.
    return undefined;
  }
}

export const recall = (name: string): string | undefined =>
  attempt(() => localStorage.getItem(PREFIX + name));

export const remember = (name: string, value: string): void =>
  attempt(() => localStorage.setItem(PREFIX + name, value));

export const keepForReload = (name: string, value: string): void =>
  attempt(() => sessionStorage.setItem(PREFIX + name, value));

/** What this tab kept, once, and only if the page has been reloaded. */
export function takeAfterReload(name: string): string | undefined {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const value = attempt(() => sessionStorage.getItem(PREFIX + name));
  attempt(() => sessionStorage.removeItem(PREFIX + name));
  return navigation?.type === "reload" ? value : undefined;
}
