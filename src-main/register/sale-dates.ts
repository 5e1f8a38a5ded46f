import { Ledger } from '../../src-store/ledger/ledger.ts';
import { checkAllDates, takeUnchecked } from '../../src-store/orders/misdated.ts';
import type { Write } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';

/** Flags a lone till's misdated sales. A paired till gets its flags from the server. */
export async function checkSaleDates(write: Write, changedFromMs: number | null): Promise<void> {
  if (await readState(write, 'link')) return;
  await checkAllDates(new Ledger(write, () => ''), Date.parse(write.now), changedFromMs);
  write.changed('orders');
}

/** Checks the sales from before tills checked their clocks. */
export async function checkOldSalesOnce(write: Write): Promise<void> {
  if (!write.isDateInDoubt && (await takeUnchecked(write))) await checkSaleDates(write, null);
}
