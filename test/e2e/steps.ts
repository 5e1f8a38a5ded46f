import { expect } from '@playwright/test';

const PAUSE_BEFORE_SCAN_MS = 100;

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
  for (const name of names) await press(button(scope, name));
}

/** The pointer leaves in between, or two taps on one spot would be taken for a double tap. */
export async function press(locator) {
  await locator.click();
  await locator.page().mouse.move(0, 0);
}

export async function sellItems(page, ...names) {
  for (const name of names) await press(tile(page, name));
}

export async function choose(scope, values) {
  for (const [name, label] of Object.entries(values)) {
    await scope.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }
}

/** Fills in a dialog, submits it, and waits for it to go. */
export async function submit(page, values, action = 'Save') {
  const form = await dialog(page).elementHandle();
  await fill(dialog(page), values);
  await tap(dialog(page), action);
  await form.waitForElementState('hidden');
}

/** Each keystroke is `[code, key, isShifted]`. They are stamped 5 ms apart, as a scanner sends them. */
export async function sendBurst(page, keystrokes) {
  const session = await page.context().newCDPSession(page);
  // Keys that were typed a moment ago would count as the start of the scan.
  await page.waitForTimeout(PAUSE_BEFORE_SCAN_MS);
  const startSeconds = Date.now() / 1000;
  for (const [index, [code, key, isShifted]] of [...keystrokes, ['Enter', 'Enter']].entries()) {
    const isEnter = code === 'Enter';
    const event = {
      code,
      key,
      modifiers: isShifted ? 8 : 0,
      timestamp: startSeconds + index * 0.005,
      windowsVirtualKeyCode: isEnter ? 13 : 0,
    };
    await session.send('Input.dispatchKeyEvent', {
      ...event,
      type: 'keyDown',
      text: isEnter ? '\r' : key,
    });
    await session.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' });
  }
  await session.detach();
}

export function scan(page, text) {
  const keystrokes = Array.from(text, (key) => {
    if (key === '-') return ['Minus', key];
    return /\d/.test(key) ? [`Digit${key}`, key] : [`Key${key}`, key, true];
  });
  return sendBurst(page, keystrokes);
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

export async function setUpPrinter(page, port) {
  await manage(page, 'Printers');
  await tap(page, 'New printer');
  await submit(page, { Name: 'Counter', 'Printer address': '127.0.0.1', Port: String(port) });
}
