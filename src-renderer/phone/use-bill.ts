import { useEffect } from 'react';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';
import type { FloorBill } from '../../src-shared/tables/floor.ts';
import { useQuery } from '../till/use-query.ts';

/** The bills that this phone has shown, so that it can show them again while it is out of range. */
const shownBills = new Map<string, Order>();

/** Null if the bill has closed, and undefined while the phone does not know what is on it. */
export function useBill(
  orderId: string | null,
  floorBills: readonly FloorBill[],
): Order | null | undefined {
  const { data, error } = useQuery('tables.bill', orderId === null ? null : { orderId }, [
    'orders',
  ]);
  useEffect(() => {
    if (data) shownBills.set(data.id, data);
    for (const id of shownBills.keys())
      if (!floorBills.some((bill) => bill.orderId === id)) shownBills.delete(id);
  }, [data, floorBills]);
  if (data !== undefined || !error) return data;

  // The floor may have heard of a later round or payment than the copy has.
  const copy = shownBills.get(orderId ?? '');
  const listed = floorBills.find((bill) => bill.orderId === orderId);
  return copy && balanceMinor(copy) === listed?.balanceMinor ? copy : undefined;
}
