/** Wakes whoever is waiting for something in a store to change. */
export class Nudges {
  readonly #waiting = new Map<string, Set<() => void>>();
  #isClosed = false;

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Resolves with true on the store's next nudge, or with false after `timeoutMs`. */
  next(storeId: string, timeoutMs: number): Promise<boolean> {
    const waiters = this.#waiting.get(storeId) ?? new Set();
    this.#waiting.set(storeId, waiters);
    return new Promise((resolve) => {
      const wake = (wasNudged = true): void => {
        clearTimeout(timer);
        waiters.delete(wake);
        resolve(wasNudged);
      };
      const timer = setTimeout(wake, timeoutMs, false);
      waiters.add(wake);
    });
  }

  nudge(storeId: string): void {
    for (const wake of this.#waiting.get(storeId) ?? []) wake();
  }

  close(): void {
    this.#isClosed = true;
    for (const storeId of this.#waiting.keys()) this.nudge(storeId);
  }
}
