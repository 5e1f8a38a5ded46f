import { create } from 'zustand';
import type { OrderFilter } from '../../src-shared/orders/history.ts';
import { goTo } from './navigation.ts';

type OrderSearch = OrderFilter & { offset: number };

const EVERYTHING: OrderSearch = { view: 'all', search: '', day: null, customerId: null, offset: 0 };

/** Kept outside the screen, so that a scanned receipt or a customer's history can lead to it. */
export const useOrderSearch = create<OrderSearch>(() => EVERYTHING);

export function filterOrders(change: Partial<OrderFilter>): void {
  useOrderSearch.setState({ ...change, offset: 0 });
}

export function showOrders(filter: Partial<OrderFilter>): void {
  useOrderSearch.setState({ ...EVERYTHING, ...filter });
  goTo('orders');
}
