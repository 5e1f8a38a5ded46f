// Runs `npm run dev` on a copy of the sources, and edits them while a real browser shows the till.
import {
  appendFileSync,
  cpSync,
  globSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, newPage } from '../../bench/browser.ts';
import { ROOT, startProcess } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';

const SOURCES = ['src-*', 'migrations', 'scripts', 'package.json', 'tsconfig.json', '*.config.ts'];
const PATIENCE = { timeout: 120_000 };

function copyOfSources() {
  const dir = tempDir();
  for (const name of globSync(SOURCES, { cwd: ROOT }))
    cpSync(join(ROOT, name), join(dir, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(dir, 'node_modules'), 'junction');
  return dir;
}

function fileIn(dir, pattern) {
  const found = globSync(pattern, { cwd: dir });
  expect(found, pattern).toHaveLength(1);
  return join(dir, found[0]);
}

test(
  'an edited screen updates in place, and an edited core restarts',
  { timeout: 600_000 },
  async () => {
    const cwd = copyOfSources();
    const dev = startProcess(process.execPath, ['scripts/dev.ts', '--browser', '--no-open'], {
      cwd,
    });
    onTestFinished(() => dev.end('SIGTERM'));
    const [, url] = await dev.waitFor(/running at (\S+)\n/);

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await newPage(browser);
    page.setDefaultTimeout(PATIENCE.timeout);
    const pageErrors = [];
    page.on('pageerror', (error) => pageErrors.push(error.message));
    await page.goto(url);
    await page.locator('button.tile').first().waitFor();

    // A reload would lose this mark.
    await page.evaluate(() => (window.isFirstLoad = true));
    const topBar = fileIn(cwd, 'src-renderer/**/TopBar.tsx');
    writeFileSync(
      topBar,
      readFileSync(topBar, 'utf8').replace('</header>', 'Edited here</header>'),
    );
    await page.getByText('Edited here').waitFor();
    expect(await page.evaluate(() => window.isFirstLoad)).toBe(true);
    expect(dev.output()).not.toContain('restarted');

    // A mistake is reported, and mending it is enough to carry on.
    const core = fileIn(cwd, 'src-main/**/till.ts');
    const source = readFileSync(core, 'utf8');
    appendFileSync(core, '\nconst = mistake;\n');
    await expect.poll(dev.output, PATIENCE).toContain('const = mistake');
    const reloaded = page.waitForEvent('load');
    writeFileSync(core, `${source}\nconsole.log('The edited core runs.');\n`);
    await expect
      .poll(dev.output, PATIENCE)
      .toMatch(/The edited core runs.[^]*The core has restarted/);

    // Only the new core can tell the page who the demo's staff are.
    await reloaded;
    await page.getByText('Owner').first().waitFor();
    expect(pageErrors).toEqual([]);
    expect(dev.output()).not.toMatch(/Failed to|ECONNREFUSED/);

    await dev.end('SIGTERM');
    expect(readdirSync(join(cwd, '.dev')).filter((name) => name.startsWith('run-'))).toEqual([]);
  },
);
