import { expect } from './fixtures.ts';
import { button, dialog, press, tap } from './steps.ts';

export const PHONE = { width: 360, height: 640 };

export function table(page, name) {
  return button(page.getByRole('main'), new RegExp(`^Table ${name} `));
}

/** Pairs a device as scanning its QR code does. */
export async function pairDevice(shop, { run }, kind) {
  await run('screens.switch', { isOn: true });
  const { code } = await run('screens.add', { name: kind, kind });
  const [url] = (await run('screens.status')).urls;
  return shop.openTablet(`${url}#code=${code}`, kind === 'phone' ? PHONE : undefined);
}

export async function signInOnFloor(page, name, pin) {
  await tap(page, new RegExp(`^${name} `), ...pin, 'Sign in');
  await expect(button(page, 'New tab')).toBeVisible();
}

export async function seatParty(page, name, guests) {
  await press(table(page, name));
  await tap(dialog(page), String(guests));
}

export async function fromMenu(page, entry) {
  await tap(page, 'More for this bill', entry);
}
