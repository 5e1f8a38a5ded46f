import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect } from '@playwright/test';

export const TABLET = { width: 1024, height: 768 };
const MONITOR = { width: 1920, height: 1080 };

/** Runs in the page. An ellipsis is allowed only where `.one-line` asks for it. */
function layoutFaults() {
  const root = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const shown = [...root.querySelectorAll('*')].filter(
    (element) => element.checkVisibility() && !element.closest('svg'),
  );
  const isSmall = (element) =>
    element.matches('button, select, summary, input:not([type=checkbox])') &&
    Math.min(element.offsetWidth, element.offsetHeight) < 48;
  const isClipped = (element) =>
    !element.matches(
      '.one-line, input, select, textarea, .category-tabs, .seat-picker, .for-readers, .kitchen-lanes, .table-frame, .day-grid, .chart *',
    ) &&
    element.clientWidth > 0 &&
    element.scrollWidth > element.clientWidth + 1;
  const describe = (fault) => (element) => `${fault}: ${element.outerHTML.slice(0, 120)}`;
  const isPageScrolled =
    document.documentElement.scrollHeight > innerHeight ||
    document.documentElement.scrollWidth > innerWidth;
  return [
    ...shown.filter(isSmall).map(describe('small')),
    ...shown.filter(isClipped).map(describe('clipped')),
    ...(isPageScrolled ? ['the page overflows'] : []),
  ];
}

/** Checks what is on screen at each size, and leaves its pictures in test-results/screens. */
export async function inspect(page, name, sizes = [MONITOR, TABLET]) {
  // Legacy mode is the one that also works in Electron.
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect
    .soft(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      name,
    )
    .toEqual([]);

  for (const size of sizes) {
    await page.setViewportSize(size);
    expect.soft(await page.evaluate(layoutFaults), `${name} at ${size.width}`).toEqual([]);

    await page.screenshot({ path: join('test-results', 'screens', `${name}-${size.width}.png`) });
  }
}
