import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { PaymentMethod } from '../../src-shared/operations/entities.ts';

export type Method = Pick<PaymentMethod, 'id' | 'name' | 'kind' | 'needsReference'>;

/** Cash first, and store credit last. */
export function usableMethods(menu: Menu, withCredit: boolean): Method[] {
  const methods = menu.paymentMethods.filter((method) => method.active);
  const credit: Method = {
    id: CREDIT_METHOD_ID,
    name: t('credit.title'),
    kind: 'other',
    needsReference: false,
  };
  return [
    ...methods.toSorted(
      (left, right) => Number(right.kind === 'cash') - Number(left.kind === 'cash'),
    ),
    ...(withCredit ? [credit] : []),
  ];
}
