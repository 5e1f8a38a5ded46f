import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import type { RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import type { Dish } from '../../src-shared/orders/dish.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { randomId } from '../controls/random-id.ts';
import { CommandError, run } from '../till/commands.ts';

// What a phone has taken and the till has not confirmed. It is kept in the browser's storage, since
// the till may be out of reach, and so it survives a reload.

const STORAGE_KEY = 'unsent';
const RETRY_MS = 2000;

/** The bill that dishes are for. `orderId` is null if the party was seated while out of range. */
export type Party = Pick<
  CheckedInputOf<'tables.sendRound'>,
  'orderId' | 'table' | 'tabName' | 'guests'
>;

export interface TakenDish {
  id: string;
  dish: Dish;
}

export interface Round {
  party: Party;
  dishes: TakenDish[];
  /** Why the till refused it. */
  problem?: string;
}

export interface TakenPayment {
  input: CheckedInputOf<'tables.pay'>;
  title: string;
  /** The cash is with this person, so only their sign-in sends it. */
  taker: Person;
  problem?: string;
}

interface Unsent {
  /** Rounds that can still be changed. */
  drafts: Round[];
  /** Rounds that the till may already have. They can no longer be changed. */
  sending: Array<Round & { roundId: string }>;
  payments: TakenPayment[];
}

export const useUnsent = create<Unsent>()(
  persist((): Unsent => ({ drafts: [], sending: [], payments: [] }), { name: STORAGE_KEY }),
);

export function isFor(
  { party }: Round,
  other: Pick<Party, 'orderId' | 'table' | 'tabName'>,
): boolean {
  if (party.orderId !== null) return party.orderId === other.orderId;
  return party.table === other.table && (party.table !== '' || party.tabName === other.tabName);
}

export function changeDraft(
  party: Party,
  change: (dishes: TakenDish[]) => TakenDish[],
  problem?: string,
): void {
  useUnsent.setState(({ drafts }) => {
    const own = drafts.filter((draft) => isFor(draft, party));
    const dishes = change(own.flatMap((draft) => draft.dishes));
    const others = drafts.filter((draft) => !own.includes(draft));
    return { drafts: dishes.length > 0 ? [...others, { party, dishes, problem }] : others };
  });
}

export function sendDraft(party: Party): Promise<void> {
  useUnsent.setState(({ drafts, sending }) => {
    const dishes = drafts.filter((draft) => isFor(draft, party)).flatMap((draft) => draft.dishes);
    return {
      drafts: drafts.filter((draft) => !isFor(draft, party)),
      sending: dishes.length > 0 ? [...sending, { party, dishes, roundId: randomId() }] : sending,
    };
  });
  return sendWaiting();
}

export function sendPayment(payment: TakenPayment): Promise<void> {
  dropPayment(payment);
  useUnsent.setState(({ payments }) => ({
    payments: [...payments, { ...payment, problem: undefined }],
  }));
  return sendWaiting();
}

export function dropPayment({ input: { paymentId } }: TakenPayment): void {
  useUnsent.setState(({ payments }) => ({
    payments: payments.filter(({ input }) => input.paymentId !== paymentId),
  }));
}

/** These say nothing against what was sent, so it is tried again. */
const PASSING: ReadonlySet<RefusalCode> = new Set([
  'out_of_range',
  'signed_out',
  'screen_not_paired',
  'till_closed',
  'date_in_doubt',
  'server_busy',
  'unexpected',
]);

/** Returns why the till refused, or null if it took it. Throws if that is not known. */
async function verdictOn(sent: Promise<unknown>): Promise<string | null> {
  try {
    await sent;
    return null;
  } catch (error) {
    if (error instanceof CommandError && !PASSING.has(error.code)) return error.message;
    throw error;
  }
}

async function sendInTurn(): Promise<void> {
  for (const { roundId, party, dishes } of useUnsent.getState().sending) {
    const problem = await verdictOn(
      run('tables.sendRound', { roundId, ...party, dishes: dishes.map(({ dish }) => dish) }),
    );
    if (problem) changeDraft(party, (later) => unionById(dishes, later), problem);
    useUnsent.setState(({ sending }) => ({
      sending: sending.filter((round) => round.roundId !== roundId),
    }));
  }

  const waiting = useUnsent.getState().payments.filter(({ problem }) => !problem);
  const { signedIn } = waiting.length > 0 ? await run('app.status', {}) : { signedIn: null };
  for (const payment of waiting.filter(({ taker }) => taker.id === signedIn?.id)) {
    const problem = await verdictOn(run('tables.pay', payment.input));
    dropPayment(payment);
    if (problem)
      useUnsent.setState(({ payments }) => ({ payments: [...payments, { ...payment, problem }] }));
  }
}

const turns = new Turns();

/** Sends what is waiting, oldest first. Whatever does not get through stays, and the page shows it. */
function sendWaiting(): Promise<void> {
  return turns.take(() => sendInTurn().catch(() => undefined));
}

export function keepSending(): void {
  const again = (): void => void sendWaiting().then(() => setTimeout(again, RETRY_MS));
  again();
  // Another tab of this browser has changed what is waiting.
  addEventListener(
    'storage',
    ({ key }) => key === STORAGE_KEY && void useUnsent.persist.rehydrate(),
  );
}
