/**
 * Runs jobs one at a time, in the order that they were given. A failed job does not stop the rest.
 */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Resolves once every job that has been given so far has ended. */
  get over(): Promise<unknown> {
    return this.#last;
  }
}
