// Reads printed documents as a customer with a pencil would.

import { expect } from 'vitest';
import { documentFor } from '../../src-main/printing/printouts.ts';
import { sum } from './ledger.ts';

const minorOf = ({ amount }) => Math.round(Number(amount.replaceAll(',', '')) * 100);
const hasAmount = ({ amount }) => /^-?[\d,]+\.\d\d$/.test(amount ?? '');
const totalOf = (rows) => sum(rows.filter(hasAmount), minorOf);
const labelled = (rows, pattern) => rows.filter(({ label }) => pattern.test(label ?? ''));

export async function blocksOf(till, printout) {
  return (await documentFor(till.till.register.database, printout)).blocks;
}

/** Cuts a document at its last rule before the total, at the total, and at the next blank line. */
function partsOf(blocks) {
  const totalAt = blocks.findIndex(({ label }) => label?.startsWith('Total '));
  const rules = blocks.flatMap(({ type }, at) => (type === 'rule' && at < totalAt ? at : []));
  const spaceAt = blocks.findIndex(({ type }, at) => type === 'space' && at > totalAt);
  return {
    lines: blocks.slice(rules[0], rules.at(-1)),
    aboveTotal: blocks.slice(rules.at(-1), totalAt),
    totalMinor: minorOf(blocks[totalAt]) + 0,
    below: blocks.slice(spaceAt),
  };
}

export function expectBillToAddUp(blocks) {
  const { lines, aboveTotal, totalMinor, below } = partsOf(blocks);
  expect(totalOf(lines), 'the lines come to the subtotal').toBe(
    totalOf(labelled(aboveTotal, /^Subtotal/)),
  );
  expect(totalOf(aboveTotal), 'the figures come to the total').toBe(totalMinor);
  if (blocks.some(({ text }) => text?.includes('CANCELLED'))) return;

  const coveredMinor =
    totalOf(
      labelled(below, /^(Cash$|Card|Store credit$|Paid|Returned from|Left to pay|Written off)/),
    ) - totalOf(labelled(below, /^(Change|Cash rounding)/));
  expect(coveredMinor, 'the payments come to the total').toBe(totalMinor);
}

/** Returns what the slip says was handed back by each method, and as a tip. */
export function readRefundSlip(blocks) {
  const { aboveTotal, totalMinor, below } = partsOf(blocks);
  expect(totalOf(aboveTotal), 'a refund’s lines come to its total').toBe(totalMinor);
  const paidOut = labelled(below, /^(Cash|Card|Store credit)$/);
  const settledMinor =
    totalOf([...paidOut, ...labelled(below, /^Exchanged/)]) -
    totalOf(labelled(below, /^Cash rounding/));
  expect(settledMinor, 'a refund’s payouts come to its total').toBe(totalMinor);
  return {
    paidOut: paidOut.map((row) => [row.label, -minorOf(row)]),
    tipMinor: 0 - totalOf(labelled(aboveTotal, /^Tip$/)),
  };
}

/** In each section of a Z report, the rows above the first bold figure come to that figure. */
export function expectShiftToAddUp(blocks) {
  for (const [at, { type }] of blocks.entries()) {
    if (type !== 'rule') continue;
    const rows = blocks.slice(at + 1);
    const totalAt = rows.findIndex(({ bold }) => bold);
    expect(totalOf(rows.slice(0, totalAt)), rows[totalAt].label).toBe(minorOf(rows[totalAt]) + 0);
  }
}
