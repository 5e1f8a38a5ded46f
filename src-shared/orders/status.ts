/** In the order that an order passes through them. */
export const ORDER_STATUSES = [
  'RECEIVED',
  'CONFIRMED',
  'PREPARING',
  'READY',
  'ON_THE_WAY',
  'COMPLETED',
  'CANCELLED',
  'REFUNDED',
] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

const NEXT_STATUSES: Readonly<Record<OrderStatus, readonly OrderStatus[]>> = {
  RECEIVED: ['CONFIRMED', 'CANCELLED'],
  CONFIRMED: ['PREPARING', 'CANCELLED'],
  PREPARING: ['READY', 'CANCELLED'],
  READY: ['ON_THE_WAY', 'COMPLETED', 'CANCELLED'],
  ON_THE_WAY: ['COMPLETED', 'CANCELLED'],
  COMPLETED: ['REFUNDED'],
  CANCELLED: [],
  REFUNDED: [],
};

export function canMove(from: OrderStatus, to: OrderStatus): boolean {
  return NEXT_STATUSES[from].includes(to);
}

/** Whether any number of valid moves leads from one status to the other. */
export function liesAhead(from: OrderStatus, to: OrderStatus): boolean {
  return NEXT_STATUSES[from].some((next) => next === to || liesAhead(next, to));
}

/** The statuses of an order that the kitchen still has to deal with. */
export const OPEN_STATUSES = ORDER_STATUSES.filter((status) => liesAhead(status, 'COMPLETED'));
