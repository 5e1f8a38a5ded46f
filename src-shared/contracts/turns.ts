/** Runs work one piece at a time, in the order asked for. A failure holds up nothing after it. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Resolves once all that has been asked for so far is over. */
  get over(): Promise<unknown> {
    return this.#last;
  }
}
