/** A background loop's pause, which `wake` cuts short. Waking it early skips the next pause. */
export class Sleeper {
  #isWoken = false;
  #interrupt: (() => void) | null = null;

  wake(): void {
    this.#isWoken = true;
    this.#interrupt?.();
  }

  forgetWakeUp(): void {
    this.#isWoken = false;
  }

  async sleep(durationMs: number): Promise<void> {
    if (!this.#isWoken) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, durationMs);
        this.#interrupt = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    this.#interrupt = null;
    this.#isWoken = false;
  }
}

const FIRST_DELAY_MS = 1000;
const MAX_DELAY_MS = 30_000;

/**
 * The delay doubles with each failure in a row. Jitter keeps a shop's tills from retrying together.
 */
export function backOffMs(failureCount: number, random: number): number {
  const ceilingMs = Math.min(MAX_DELAY_MS, FIRST_DELAY_MS * 2 ** (failureCount - 1));
  return Math.round(ceilingMs * (0.5 + random / 2));
}
