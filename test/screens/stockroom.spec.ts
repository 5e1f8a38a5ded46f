import { randomUUID } from 'node:crypto';
import { expect, test } from '../e2e/fixtures.ts';
import { button, dialog, press, region, scan, tap } from '../e2e/steps.ts';
import { create, editItem, signIn } from '../support/cafe.ts';
import { walkerOn } from './walker.ts';

/** Gives the demo shop a second branch, an order that is partly in, and two transfers. */
async function fillStockroom(run) {
  const { branchId } = await run('app.status');
  const [{ id: supplierId }] = (await run('catalog.menu')).suppliers;
  const toBranchId = await create(run, 'branches', { name: 'Harbour Road' });
  const items = await run('catalog.items');
  const lines = ['Lemonade', 'Milk', 'Cookbook'].map((name) => {
    const { id, variants } = items.find((item) => item.name === name);
    return { itemId: id, variantId: variants[0].id, quantity: '24', costMinor: 2400 };
  });
  const terms = { supplierId, code: 'VW-1042', caseSize: 12, caseCostMinor: 1200 };
  await editItem(run, lines[0].itemId, ['supply'], { [lines[0].variantId]: terms });
  const purchaseOrderId = await run('purchases.save', { supplierId, branchId, lines });
  const withQuantities = (...quantities) =>
    quantities.map((quantity, index) => ({ ...lines[index], quantity, costMinor: null }));
  await run('purchases.receive', {
    deliveryId: randomUUID(),
    purchaseOrderId,
    branchId,
    lines: withQuantities('12', '30'),
  });
  const transfer = { fromBranchId: branchId, toBranchId, lines: withQuantities('4', '6') };
  const id = await run('transfers.send', transfer);
  const lineId = (await run('transfers.list'))[0].transfer.lines[0].id;
  await run('transfers.receive', { id, lines: [{ lineId, accepted: '2', refused: '1' }] });
  await run('transfers.send', transfer);
}

for (const language of ['en', 'da', 'es', 'ar']) {
  test(`a stockroom, ${language}`, async ({ shop }) => {
    const { page, run } = await shop.openTill('till', '--demo-shop');
    await signIn(run, 'Owner', '1234');
    await fillStockroom(run);
    await run('app.setLanguage', { language });
    const { say, look, goTo, manage, seeDialog, close, visit } = walkerOn(page, language);
    const see = async (name, dialogName) => {
      await tap(page.getByRole('main'), name);
      await seeDialog(dialogName);
    };

    await expect(region(page, say('sell.currentOrder'))).toBeVisible();
    await scan(page, '4006381333931');
    await expect(button(page, say('stock.makeItem'))).toBeVisible();
    await look('stockroom-unknown-code');
    await visit('stock.makeItem', 'stockroom-new-item');

    await goTo('office');
    await manage('suppliers');
    await visit('suppliers.new', 'stockroom-supplier');
    await manage('buying');
    await expect(button(page, /PO-A-0001/)).toBeVisible();
    await look('stockroom-buying');
    await see(/PO-A-0001/, 'stockroom-order');
    await tap(dialog(page), say('stock.receive'));
    await look('stockroom-delivery');
    await tap(page, say('actions.back'), say('stock.newOrder'));
    await page.getByLabel(say('stock.scanToAdd')).fill('Lemon');
    await tap(page, 'Lemonade');
    await look('stockroom-new-order');

    await manage('transfers');
    await expect(button(page, /TR-A-0002/)).toBeVisible();
    await look('stockroom-transfers');
    await see(/TR-A-0002/, 'stockroom-transfer-in-transit');
    await close();
    await see(/TR-A-0001/, 'stockroom-transfer-received');
    await close();

    await manage('stock');
    await see(/Lemonade/, 'stockroom-level');
    await close();
    await manage('items');
    await tap(page.getByRole('main'), /^Lemonade/);
    for (const key of ['columns.supplier', 'stock.atEachBranch'])
      await press(dialog(page).locator('summary', { hasText: say(key) }));
    await dialog(page).locator('details[open]').last().scrollIntoViewIfNeeded();
    await seeDialog('stockroom-item');
    await close();

    await manage('reports');
    for (const report of ['stockValue', 'shrinkage', 'slowSellers']) {
      const choice = page.getByRole('combobox', { name: say('reports.report'), exact: true });
      await choice.selectOption({ label: say(`reportNames.${report}`) });
      await expect(page.getByRole('table')).toContainText('Lemonade');
      await look(`stockroom-${report}`);
    }
  });
}
