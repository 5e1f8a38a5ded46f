import { describe, test } from 'vitest';
import { DATABASES } from '../support/shop.ts';
import { APPOINTMENT_ACTIONS } from './appointment-cases.ts';
import { compareWays } from './compare.ts';
import { ORDER_ACTIONS } from './order-cases.ts';
import { RECORD_ACTIONS } from './record-cases.ts';
import { SALE_ACTIONS } from './sale-cases.ts';

const ACTIONS = { ...SALE_ACTIONS, ...ORDER_ACTIONS, ...RECORD_ACTIONS, ...APPOINTMENT_ACTIONS };

describe.each(DATABASES)('on %s, the till and the API agree on', (database) => {
  test.each(Object.entries(ACTIONS))('%s', (_name, action) => compareWays(database, action));
});
