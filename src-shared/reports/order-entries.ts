import { correctionMoves } from '../orders/money-moves.ts';
import type { Order } from '../orders/order.ts';
import { type Entry, moneyEntry } from './entries.ts';
import { refundEntries } from './refund-entries.ts';
import { saleEntries } from './sale-entries.ts';

export function entriesOf(order: Order): Entry[] {
  const sales = saleEntries(order);
  if (!order.corrections && order.refunds.length === 0) return sales;
  const corrections = correctionMoves(order).map((move) => moneyEntry(order, move, move));
  return [...sales, ...corrections, ...refundEntries(order, sales)];
}
