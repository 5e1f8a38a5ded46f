// An order keeps the rate that each line was rung up under. If a tax changes while a tab is open,
// the tab holds it twice, and the later version's id is the tax's id with a suffix.

import type { OrderTax } from './order-charges.ts';

const VERSION_SUFFIX = /_rate_[a-z\d]+$/;

/** The id that the store knows an order's tax by. */
export function storeTaxId(orderTaxId: string): string {
  return orderTaxId.replace(VERSION_SUFFIX, '');
}

function termsOf({ ratePercent, inclusive, compound }: OrderTax): string {
  return [ratePercent, inclusive, compound].join();
}

/** The same terms give the same suffix on every till, so two tills add one version and not two. */
function versionId(taxId: string, terms: string): string {
  let digest = 0n;
  for (const letter of terms)
    digest = BigInt.asUintN(64, digest * 131n + BigInt(letter.charCodeAt(0)));
  return `${taxId}_rate_${digest.toString(36)}`;
}

/** Maps each tax's id in the store to the version that an order with these taxes should use. */
export function taxVersions(
  taxes: readonly OrderTax[],
  present: readonly OrderTax[],
): Map<string, OrderTax> {
  const versions = new Map<string, OrderTax>();
  let changedTerms = '';
  for (const { id, name, ratePercent, inclusive, compound } of taxes) {
    // Edits from two tills can merge into both inclusive and compound. Selling must go on.
    const tax = { id, name, ratePercent, inclusive, compound: compound && !inclusive };
    const earlier = present.find((each) => each.id === id);
    const isChanged = earlier !== undefined && termsOf(earlier) !== termsOf(tax);
    if (isChanged) changedTerms += termsOf(tax);
    // A compound tax must be listed after the new version of any tax that it builds on.
    const terms = tax.compound ? changedTerms : termsOf(tax);
    const isNewVersion = isChanged || (earlier !== undefined && tax.compound && terms !== '');
    versions.set(id, isNewVersion ? { ...tax, id: versionId(storeTaxId(id), terms) } : tax);
  }
  return versions;
}
