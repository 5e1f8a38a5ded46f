import { expect } from '@playwright/test';

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: typeof name === 'string' });
}

export function region(page, name) {
  return page.getByRole('region', { name, exact: true });
}

export function dialog(page) {
  return page.getByRole('dialog').last();
}

export function tile(page, name) {
  return button(region(page, 'Items'), new RegExp(`^${name} `));
}

export async function tap(scope, ...names) {
  for (const name of names) await button(scope, name).click();
}

export async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    await scope.getByLabel(label, { exact: true }).fill(value);
  }
}

export function goTo(page, screen) {
  return tap(page.getByRole('navigation', { name: 'Screens' }), screen);
}

export async function manage(page, section) {
  await goTo(page, 'Manage');
  await tap(page.getByRole('navigation', { name: 'Manage' }), section);
}

export async function signIn(page, name, pin) {
  await tap(page, new RegExp(`^${name} `), ...pin, 'Sign in');
  await expect(region(page, 'Items')).toBeVisible();
}

export async function joinStore(page, address, code) {
  await tap(page, /^Join a store/);
  await fill(page, { 'Server address': address, 'Pairing code': code });
  await tap(page, 'Connect');
}
