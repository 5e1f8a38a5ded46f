import { Refusal } from '../../src-shared/contracts/refusal.ts';

/** The till's own window. Its cart is the one on the customer display, and its language is the printers'. */
export const WINDOW_CALLER_ID = 'window';
export const MAX_CALLERS = 50;

export interface Approval {
  command: string;
  approverId: string;
  expiresAtMs: number;
}

/**
 * One place from which a person uses the till, such as its window or a phone. What is kept here is
 * lost when the till restarts, as a sign-in should be. The cart and language are in `caller-state.ts`.
 */
export interface Caller {
  readonly id: string;
  staffId: string | null;
  /** Someone else's PIN, for this caller's next run of one command. */
  approval: Approval | null;
  /** When the person last touched the screen, which the automatic lock counts from. */
  activeAtMs: number;
}

export class Callers {
  readonly #byId = new Map<string, Caller>();

  get window(): Caller {
    return this.get(WINDOW_CALLER_ID);
  }

  /** A caller that has not been seen before starts signed out. */
  get(id: string): Caller {
    const known = this.#byId.get(id);
    if (known) return known;
    if (id !== WINDOW_CALLER_ID && this.#byId.size >= MAX_CALLERS) this.#forgetOne();
    const caller = { id, staffId: null, approval: null, activeAtMs: 0 };
    this.#byId.set(id, caller);
    return caller;
  }

  #forgetOne(): void {
    const idle = this.#byId
      .values()
      .find(({ id, staffId }) => id !== WINDOW_CALLER_ID && staffId === null);
    if (!idle) throw new Refusal('too_many_callers', { limit: MAX_CALLERS });
    this.#byId.delete(idle.id);
  }
}
