import { type Act, actOf } from '../staff/act.ts';
import type { OrderStatus } from './status.ts';

export interface TimelineEntry extends Act {
  id: string;
  /** One tap can make several entries, which are recalled together. */
  operationId: string;
  /** A change of status, some lines being made, or the undoing of either. */
  kind: 'status' | 'lines' | 'recall';
  from: OrderStatus;
  status: OrderStatus;
  /** The lines that this finished. */
  madeIds: string[];
  note: string;
  /** The order had already moved on, so this entry left its status alone. */
  late: boolean;
  isRecalled: boolean;
}

export function entryFor(
  order: { status: OrderStatus },
  status: OrderStatus,
  cause: Act & { id: string },
): TimelineEntry {
  return {
    id: cause.id,
    operationId: cause.id,
    kind: 'status',
    from: order.status,
    status,
    madeIds: [],
    note: '',
    late: false,
    isRecalled: false,
    ...actOf(cause),
  };
}

export function cancellationOf(order: { timeline: TimelineEntry[] }): TimelineEntry | undefined {
  return order.timeline.find(
    ({ status, late, isRecalled }) => status === 'CANCELLED' && !late && !isRecalled,
  );
}
