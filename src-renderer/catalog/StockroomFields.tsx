import type { ReactNode } from 'react';
import type { BranchTerms, Supply } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { OptionalMoneyField, WholeNumberField } from '../controls/number-fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import type { Draft } from '../controls/use-draft.ts';
import { useFeature, useSession } from '../till/session.ts';

type ItemDraft = Draft<RecordFields<'items'>>;

/** A record with one entry set or removed. With none left it is undefined, and so is left out of the item. */
function withEntry<Value>(
  record: Record<string, Value> | undefined,
  key: string,
  value: Value | null,
): Record<string, Value> | undefined {
  const entries = Object.entries({ ...record, [key]: value }).filter(([, each]) => each !== null);
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, Value>) : undefined;
}

export function SupplyFields({ draft }: { draft: ItemDraft }): ReactNode {
  const { menu, settings } = useSession();
  const isBuying = useFeature('buying');
  const { variants, supply } = draft.values;
  if (!isBuying || menu.suppliers.length === 0) return null;

  return (
    <details>
      <summary>{t('columns.supplier')}</summary>
      <div className="stack">
        {variants.map(({ id, name }) => {
          const own = supply?.[id];
          const set = (terms: Supply | null): void =>
            draft.set({ supply: withEntry(supply, id, terms) });
          return (
            <div key={id} className="columns">
              <SelectField<string | null>
                label={[t('columns.supplier'), name].filter(Boolean).join(' · ')}
                options={[
                  { value: null, label: t('stock.noSupplier') },
                  ...optionsOf(menu.suppliers),
                ]}
                value={own?.supplierId ?? null}
                onChange={(supplierId) =>
                  set(
                    supplierId === null
                      ? null
                      : { code: '', caseSize: 1, caseCostMinor: null, ...own, supplierId },
                  )
                }
              />
              {own && (
                <>
                  <TextField
                    label={t('columns.supplierCode')}
                    value={own.code}
                    onChange={(code) => set({ ...own, code })}
                  />
                  <WholeNumberField
                    label={t('fields.caseSize')}
                    value={own.caseSize}
                    onChange={(caseSize) => set({ ...own, caseSize })}
                  />
                  <OptionalMoneyField
                    label={t('fields.caseCostMinor')}
                    money={settings}
                    value={own.caseCostMinor}
                    onChange={(caseCostMinor) => set({ ...own, caseCostMinor })}
                  />
                </>
              )}
            </div>
          );
        })}
      </div>
    </details>
  );
}

export function BranchFields({ draft }: { draft: ItemDraft }): ReactNode {
  const { menu, settings } = useSession();
  const { variants, branchTerms } = draft.values;
  if (menu.branches.length < 2) return null;

  return (
    <details>
      <summary>{t('stock.atEachBranch')}</summary>
      <div className="stack">
        {menu.branches.map(({ id: branchId, name }) => {
          const own = branchTerms?.[branchId] ?? { isOff: false, pricesMinor: {} };
          const set = (terms: BranchTerms): void => {
            const isUsual = !terms.isOff && Object.keys(terms.pricesMinor).length === 0;
            draft.set({ branchTerms: withEntry(branchTerms, branchId, isUsual ? null : terms) });
          };
          return (
            <div key={branchId} className="columns">
              <CheckField
                label={t('stock.soldAt', { name })}
                value={!own.isOff}
                onChange={(isOn) => set({ ...own, isOff: !isOn })}
              />
              {variants.map((variant) => (
                <OptionalMoneyField
                  key={variant.id}
                  label={[t('stock.priceAt', { name }), variant.name].filter(Boolean).join(' · ')}
                  placeholder={t('stock.usualPrice')}
                  money={settings}
                  value={own.pricesMinor[variant.id] ?? null}
                  onChange={(priceMinor) =>
                    set({
                      ...own,
                      pricesMinor: withEntry(own.pricesMinor, variant.id, priceMinor) ?? {},
                    })
                  }
                />
              ))}
            </div>
          );
        })}
      </div>
    </details>
  );
}
