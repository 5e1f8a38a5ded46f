import { type Browser, chromium, type Locator, type Page } from '@playwright/test';
import setUpBrowser from '../test/support/browser.ts';
import { WATER } from './stores.ts';

export async function launchBrowser(): Promise<Browser> {
  if (!process.env.EVERTILL_CHROMIUM) await setUpBrowser();
  return chromium.launch({ executablePath: process.env.EVERTILL_CHROMIUM });
}

export function newPage(browser: Browser): Promise<Page> {
  return browser.newPage({ viewport: { width: 1024, height: 768 } });
}

/** Found by its class: a search by role would keep the page busy while it is being timed. */
export function waterTile(page: Page): Locator {
  return page.locator('button.tile', { hasText: WATER.name });
}
