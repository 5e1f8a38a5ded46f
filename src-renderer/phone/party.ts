import type { FloorBill } from '../../src-shared/tables/floor.ts';
import { billTitle } from '../tables/use-floor.ts';
import { CommandError } from '../till/commands.ts';
import type { Party } from './unsent.ts';

export function partyOf({ orderId, table, tabName, guests }: FloorBill): Party {
  return { orderId, table, tabName, guests };
}

export function partyTitle(party: Party): string {
  return billTitle({ ...party, callNumber: '' });
}

/** Out of range, a party is opened on the phone alone. Its first round then opens it on the till. */
export async function opened(party: Party, opening: Promise<string>): Promise<Party> {
  try {
    return { ...party, orderId: await opening };
  } catch (error) {
    if (error instanceof CommandError && error.code === 'out_of_range') return party;
    throw error;
  }
}
