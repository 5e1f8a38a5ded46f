import { type ReactNode, useState } from 'react';
import {
  LABEL_VALUES,
  type LabelRule,
  labelRuleSchema,
  readScaleLabel,
  SCALE_LAYOUTS,
} from '../../src-shared/catalog/scale-labels.ts';
import { toLatinDigits } from '../../src-shared/contracts/digits.ts';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal, formatMoney } from '../../src-shared/money/amount-text.ts';
import { shownDecimalsOf } from '../../src-shared/money/currency.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import type { Draft } from '../controls/use-draft.ts';
import { PartRows } from '../office/PartRows.tsx';

type Store = RecordFields<'settings'>;

function newRule(): LabelRule {
  const id = crypto.randomUUID();
  return { id, prefix: '', itemDigits: 5, valueDigits: 5, holds: 'weight', decimals: 3 };
}

/** Each choice shows what the digits 1234 would mean. */
function valueOptions(store: Store): Array<{ value: string; label: string }> {
  const usualFirst = {
    weight: [3, 2, 1, 0],
    price: [...new Set([shownDecimalsOf(store.currency), 0, 1, 2, 3])],
  };
  return LABEL_VALUES.flatMap((holds) =>
    usualFirst[holds].map((decimals) => {
      const example = formatDecimal((1234 / 10 ** decimals).toFixed(decimals), store.locale);
      return { value: `${holds} ${decimals}`, label: t(`scale.${holds}As`, { example }) };
    }),
  );
}

/** What the till would make of a label with the settings as they are on the screen. */
function verdictOn(code: string, store: Store): string {
  if (code.trim() === '') return t('scale.tryAdvice');
  try {
    // A description that cannot be saved would give a reading that no scan will ever get.
    const scaleLabels = store.scaleLabels?.filter(
      (rule) => labelRuleSchema.safeParse(rule).success,
    );
    const label = readScaleLabel(code, { ...store, scaleLabels });
    if (!label) return t('scale.noMatch');
    const { reading, itemCodes } = label;
    const item = itemCodes.at(-1) ?? '';
    return 'weight' in reading
      ? t('scale.readsWeight', { item, weight: formatDecimal(reading.weight, store.locale) })
      : t('scale.readsPrice', { item, price: formatMoney(reading.priceMinor, store) });
  } catch (error) {
    return messageOf(error);
  }
}

export function ScaleLabelFields({ draft }: { draft: Draft<Store> }): ReactNode {
  const [trial, setTrial] = useState('');
  const rules = draft.values.scaleLabels ?? [];
  const changeValue = (id: string, choice: string): void => {
    const [holds, decimals] = choice.split(' ');
    const change = { holds: holds as LabelRule['holds'], decimals: Number(decimals) };
    draft.set({
      scaleLabels: rules.map((rule) => (rule.id === id ? { ...rule, ...change } : rule)),
    });
  };

  return (
    <details>
      <summary>{t('store.scaleLayout')}</summary>
      <div className="stack">
        <SelectField
          label={t('scale.readyMade')}
          options={SCALE_LAYOUTS.map((value) => ({ value, label: t(`scaleLayouts.${value}`) }))}
          {...draft.bind('scaleLayout')}
        />
        <PartRows<LabelRule>
          label={t('store.scaleLayout')}
          addLabel={t('scale.describe')}
          mayBeEmpty
          value={rules}
          onChange={(scaleLabels) => draft.set({ scaleLabels })}
          newPart={newRule}
        >
          {({ bind, isLabelHidden }) => (
            <>
              <TextField
                label={t('fields.prefix')}
                inputMode="numeric"
                required
                isLabelHidden={isLabelHidden}
                value={bind('prefix').value}
                onChange={(prefix) => bind('prefix').onChange(toLatinDigits(prefix).trim())}
              />
              <WholeNumberField
                label={t('fields.itemDigits')}
                isLabelHidden={isLabelHidden}
                {...bind('itemDigits')}
              />
              <WholeNumberField
                label={t('fields.valueDigits')}
                isLabelHidden={isLabelHidden}
                {...bind('valueDigits')}
              />
              <div className="label-value">
                <SelectField
                  label={t('scale.valueIs')}
                  isLabelHidden={isLabelHidden}
                  options={valueOptions(draft.values)}
                  value={`${bind('holds').value} ${bind('decimals').value}`}
                  onChange={(choice) => changeValue(bind('id').value, choice)}
                />
              </div>
            </>
          )}
        </PartRows>
        <TextField
          label={t('scale.try')}
          hint={verdictOn(trial, draft.values)}
          inputMode="numeric"
          data-takes-scans
          value={trial}
          onChange={setTrial}
        />
      </div>
    </details>
  );
}
