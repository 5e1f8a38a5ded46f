import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import { type Board, kitchenTapSchema } from '../kitchen/board.ts';
import { newScreenSchema, type ScreensStatus } from '../kitchen/screens.ts';
import type { Language } from '../messages/translate.ts';
import type { Bill } from '../orders/bill.ts';
import type { Checkout } from '../orders/cart.ts';
import type { Settings } from '../settings/settings.ts';
import { action, NO_INPUT, returning } from './define.ts';

export const kitchenCommands = {
  'kitchen.board': returning<Board>()(
    'sell',
    z.strictObject({ stationId: idSchema.nullable().default(null) }),
  ),
  'kitchen.tap': action(
    'moveOrders',
    kitchenTapSchema.extend({ stationId: idSchema.nullable().default(null) }),
  ),
};

export const screenCommands = {
  'screens.status': returning<ScreensStatus>()('setUpTill', NO_INPUT),
  'screens.switch': action('setUpTill', z.strictObject({ isOn: z.boolean() })),
  'screens.add': returning<{ id: string; code: string }>()('setUpTill', newScreenSchema),
  'screens.revoke': action('setUpTill', z.strictObject({ id: idSchema })),
};

export interface DisplayView {
  language: Language;
  settings: Pick<Settings, 'name' | 'currency' | 'locale' | 'logo'> | null;
  /** This and `checkout` are null while the till is locked. */
  sale: {
    cartId: string;
    bill: Bill;
    balanceMinor: number;
    tipMinor: number;
    /** What the customer is being asked for: their share and the tip. */
    toPayMinor: number;
  } | null;
  checkout: Checkout | null;
}

export const displayCommands = {
  'display.view': returning<DisplayView>()('anyone', NO_INPUT),
  'display.isOn': returning<boolean>()('sell', NO_INPUT),
  'display.switch': action('sell', z.strictObject({ isOn: z.boolean() })),
};
