import { expect, test } from 'vitest';
import { REAL_ENVIRONMENT } from '../../src-main/core/environment.ts';
import { COMMANDS } from '../../src-shared/commands/table.ts';
import { OWNER_PIN, reprice, sell, signIn } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

test('PINs are stored as salted scrypt hashes, which no screen is sent', async () => {
  const { pinHashCost } = REAL_ENVIRONMENT;
  const { run, db } = await openCafe({}, { environment: { pinHashCost } });
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: OWNER_PIN });

  const rows = await db.selectFrom('staff').select('data').execute();
  const hashes = rows.map((row) => JSON.parse(row.data).pinHash);
  expect(hashes).toEqual([
    expect.stringMatching(/^scrypt\$32768\$/),
    expect.stringMatching(/^scrypt\$/),
  ]);
  expect(hashes[0]).not.toBe(hashes[1]);
  expect(JSON.stringify(await run('app.status'))).not.toContain('scrypt');
});

test('after five wrong PINs even the right one waits, and the wait doubles', async () => {
  let nowMs = Date.now();
  const { run } = await openCafe({}, { environment: { nowMs: () => nowMs } });
  const guesses = await Promise.allSettled(
    Array.from({ length: 8 }, () => signIn(run, 'Owner', '0000')),
  );
  expect(guesses.filter(({ reason }) => reason.code === 'wrong_pin')).toHaveLength(5);
  await expect(signIn(run)).rejects.toThrow('Try again in 30 seconds');

  nowMs += 30_000;
  await expect(signIn(run, 'Owner', '0000')).rejects.toThrow('Wrong PIN');
  await expect(signIn(run)).rejects.toThrow('Try again in 1 minute');

  nowMs -= 365 * 24 * 3_600_000;
  await expect(signIn(run)).rejects.toThrow('Try again in 1 minute');
  nowMs += 60_000;
  await signIn(run);
});

test('a restart does not end the wait', async () => {
  const nowMs = Date.now();
  const till = await openCafe({}, { environment: { nowMs: () => nowMs } });
  await Promise.allSettled(Array.from({ length: 5 }, () => signIn(till.run, 'Owner', '0000')));
  await expect(till.restart()).rejects.toThrow('Too many wrong PINs');
});

test('with nobody signed in, only these commands are open', async () => {
  const { run } = await openCafe();
  await run('staff.signOut');
  await expect(run('cart.view')).rejects.toThrow('Sign in first');
  expect(Object.keys(COMMANDS).filter((name) => COMMANDS[name].access === 'anyone')).toEqual([
    'app.status',
    'app.setLanguage',
    'setup.createStore',
    'setup.join',
    'setup.startDemo',
    'setup.leaveDemo',
    'setup.findServers',
    'staff.signIn',
    'staff.signOut',
    'staff.recover',
    'display.view',
    'sync.status',
    'sync.now',
    // These refuse a till that has a store.
    'rescue.status',
    'rescue.folders',
    'rescue.fromBackup',
    'rescue.fromServer',
    'rescue.startAfresh',
    // A wrong clock is caught before there is anybody to sign in.
    'clock.status',
    'clock.answerBeforeSetUp',
  ]);
});

test('a cashier sells, and cannot move orders, change prices or add staff', async () => {
  const { run, menu } = await openCafe();
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');

  const { orderId } = await sell(run, menu.water);
  await expect(run('orders.move', { orderId, status: 'CONFIRMED' })).rejects.toThrow(
    'needs a manager',
  );
  await expect(reprice(run, menu.water, 1)).rejects.toThrow('needs a manager');
  await expect(run('staff.create', { name: 'Friend', role: 'owner', pin: '9999' })).rejects.toThrow(
    'needs an admin',
  );
});

test('an admin cannot edit or become an owner, and the last owner cannot be removed', async () => {
  const { run } = await openCafe();
  const ownerId = (await run('app.status')).signedIn.id;
  await expect(run('staff.update', { id: ownerId, active: false })).rejects.toThrow(
    'at least one owner',
  );
  const adminId = await run('staff.create', { name: 'Admin', role: 'admin', pin: '3333' });
  await signIn(run, 'Admin', '3333');

  await expect(run('staff.update', { id: ownerId, pin: '0000' })).rejects.toThrow('above your own');
  await expect(run('staff.update', { id: adminId, role: 'owner' })).rejects.toThrow(
    'above your own',
  );
  await run('staff.update', { id: adminId, active: false });
  await expect(run('cart.view')).rejects.toThrow('Sign in first');
});
