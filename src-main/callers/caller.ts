import { Refusal } from '../../src-shared/contracts/refusal.ts';

/**
 * The till's own window. The customer display shows its cart, and the printers use its language.
 */
export const WINDOW_CALLER_ID = 'window';
export const MAX_CALLERS = 50;

export function phoneCallerId(screenId: string): string {
  return `phone-${screenId}`;
}

export interface Approval {
  command: string;
  approverId: string;
  expiresAtMs: number;
}

/**
 * A place from which a person uses the till, such as its window or a phone. These fields are kept
 * only in memory, so a restart signs everyone out. The cart and language are saved by
 * `caller-state.ts`.
 */
export interface Caller {
  readonly id: string;
  staffId: string | null;
  /** Another person's approval of this caller's next run of one command. */
  approval: Approval | null;
  /** When the person last touched the screen. The automatic lock counts from this time. */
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

  forget(id: string): void {
    this.#byId.delete(id);
  }

  #forgetOne(): void {
    const idle = this.#byId
      .values()
      .find(({ id, staffId }) => id !== WINDOW_CALLER_ID && staffId === null);
    if (!idle) throw new Refusal('too_many_callers', { limit: MAX_CALLERS });
    this.#byId.delete(idle.id);
  }
}
