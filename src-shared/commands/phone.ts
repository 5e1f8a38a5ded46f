import type { CommandName, Topic } from './table.ts';

/** All that a paired phone can ask of its till, whoever is signed in on it. */
export const PHONE_COMMANDS: ReadonlySet<string> = new Set<CommandName>([
  'app.status',
  'app.setLanguage',
  'staff.signIn',
  'staff.signOut',
  'staff.approve',
  'staff.activity',
  'catalog.menu',
  'catalog.items',
  'stock.levels',
  'tables.floor',
  'tables.bill',
  'tables.seat',
  'tables.openTab',
  'tables.addBill',
  'tables.transfer',
  'tables.merge',
  'tables.move',
  'tables.setGuests',
  'tables.handOver',
  'tables.setSeats',
  'tables.fire',
  'tables.markServed',
  'tables.printBill',
  'tables.vacate',
  'tables.sendRound',
  'tables.pay',
  'orders.void',
  'bills.comp',
  'bills.setPrice',
  'bills.removeDiscount',
  'timeClock.mine',
  'timeClock.punch',
]);

/** What has changed since a phone last asked. It sends `version` back when it asks again. */
export interface PhoneChanges {
  version: string;
  topics: Topic[];
}
