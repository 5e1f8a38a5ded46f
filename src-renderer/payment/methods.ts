import type { Menu } from '../../src-shared/commands/records.ts';
import type { PaymentMethod } from '../../src-shared/operations/entities.ts';

/** Cash first. */
export function usableMethods(menu: Menu): PaymentMethod[] {
  const methods = menu.paymentMethods.filter((method) => method.active);
  return methods.toSorted(
    (left, right) => Number(right.kind === 'cash') - Number(left.kind === 'cash'),
  );
}
