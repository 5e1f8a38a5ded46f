// A small salon in UTC, open 09:00 to 17:00 every day. Each takes a `run(command, input)`.
import { randomUUID } from 'node:crypto';
import { addItem, pay } from './cafe.ts';

export const DAY = new Date(Date.now() + 3 * 86_400_000).toISOString().slice(0, 10);
export const at = (time) => `${DAY}T${time}:00.000Z`;

async function addProvider(run, name, pin) {
  const staffId = await run('staff.create', { name, role: 'staff', pin });
  const hours = [1, 2, 3, 4, 5, 6, 7].map((weekday) => ({
    id: `day${weekday}`,
    weekday,
    from: '09:00',
    to: '17:00',
  }));
  const changes = [
    { path: ['hours'], value: hours },
    { path: ['teams'], value: ['Hair'] },
  ];
  await run('appointments.setSchedule', { staffId, changes });
  return staffId;
}

/** A cut is 40.00 and an hour with the junior, 60.00 and half an hour with the senior. Five are 150.00. */
export async function stockSalon(run) {
  const changes = [
    { path: ['takesAppointments'], value: true },
    { path: ['timeZone'], value: 'UTC' },
  ];
  await run('records.update', { kind: 'settings', id: 'store', changes });
  const junior = await addProvider(run, 'Junior', '1111');
  const senior = await addProvider(run, 'Senior', '2222');
  const service = { kind: 'service', durationMinutes: 60, needsPreparation: false };
  const providers = [
    { id: junior, priceMinor: null, durationMinutes: null },
    { id: senior, priceMinor: 6000, durationMinutes: 30 },
  ];
  const cut = await addItem(run, 'Cut', 4000, { ...service, providers });
  return {
    junior,
    senior,
    cut,
    wash: await addItem(run, 'Wash', 1000, { ...service, assignment: 'team', team: 'Hair' }),
    bridal: await addItem(run, 'Bridal', 20_000, {
      ...service,
      assignment: 'multiple',
      providerCount: 2,
    }),
    fiveCuts: await addItem(run, 'Five cuts', 15_000, {
      kind: 'package',
      needsPreparation: false,
      contents: [{ id: cut, count: 5 }],
    }),
    guest: await run('customers.create', { name: 'Guest', phone: '2025550143' }),
  };
}

export async function book(run, salon, time, staffId = salon.junior, itemId = salon.cut) {
  const orderId = randomUUID();
  await run('appointments.book', {
    orderId,
    customerId: salon.guest,
    services: [{ itemId, staffId }],
    start: at(time),
  });
  return orderId;
}

export function deposit(run, orderId, amountMinor) {
  return run('appointments.deposit', { orderId, paymentId: randomUUID(), amountMinor });
}

export function giveCredit(run, customerId, changeMinor) {
  return run('accounts.issueCredit', {
    entryId: randomUUID(),
    customerId,
    changeMinor,
    reason: 'Goodwill',
  });
}

export async function sellTo(run, customerId, itemId, offer) {
  await run('cart.setDetails', { customerId });
  await run('cart.add', { itemId });
  return pay(run, offer);
}

/** A cut by the junior, from the guest's first package. */
export async function redeemCut(run, { guest, cut, junior }) {
  const { packages } = await run('accounts.get', { customerId: guest });
  await run('cart.setDetails', { customerId: guest });
  const { cart } = await run('cart.add', { itemId: cut, staffIds: [junior] });
  await run('cart.redeem', { lineId: cart.lines[0].id, packageId: packages[0].id });
  return pay(run);
}

export async function balancesOf(run, customerId) {
  const { creditMinor, packages } = await run('accounts.get', { customerId });
  return { creditMinor, visits: packages.map(({ services }) => services[0].left) };
}
