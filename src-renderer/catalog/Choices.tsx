import type { ReactNode } from 'react';
import {
  type Item,
  type OptionGroup,
  sellingPriceMinor,
} from '../../src-shared/catalog/catalog.ts';
import { requiredCount } from '../../src-shared/catalog/choices.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { useMoney } from '../till/session.ts';

interface VariantChoiceProps {
  item: Item;
  value: string;
  onChange(variantId: string): void;
}

export function VariantChoice({ item, value, onChange }: VariantChoiceProps): ReactNode {
  const money = useMoney();
  if (item.variants.length < 2) return null;
  return (
    <fieldset className="choices" aria-label={t('items.variants')}>
      {item.variants.map((variant) => (
        <Button
          key={variant.id}
          aria-pressed={variant.id === value}
          onClick={() => onChange(variant.id)}
        >
          {variant.name}
          {!item.isOpenPrice && <small>{money(sellingPriceMinor(variant))}</small>}
        </Button>
      ))}
    </fieldset>
  );
}

interface OptionChoiceProps {
  group: OptionGroup;
  /** The choices in all of the item's groups. */
  value: string[];
  onChange(choiceIds: string[]): void;
}

export function OptionChoice({ group, value, onChange }: OptionChoiceProps): ReactNode {
  const money = useMoney();
  const chosenHere = value.filter((id) => group.choices.some((choice) => choice.id === id));
  const isSingle = group.maxChoices === 1;
  const isFull = !isSingle && chosenHere.length >= group.maxChoices;

  const toggle = (id: string): void => {
    if (value.includes(id)) onChange(value.filter((other) => other !== id));
    else if (isSingle) onChange([...value.filter((other) => !chosenHere.includes(other)), id]);
    else onChange([...value, id]);
  };

  return (
    <fieldset className="choices">
      <legend className="field-label">
        {group.name} <span className="muted">· {ruleOf(group)}</span>
      </legend>
      {group.choices.map(({ id, name, priceMinor }) => (
        <Button
          key={id}
          aria-pressed={value.includes(id)}
          disabled={isFull && !value.includes(id)}
          onClick={() => toggle(id)}
        >
          {name}
          {priceMinor > 0 && <small>+{money(priceMinor)}</small>}
        </Button>
      ))}
    </fieldset>
  );
}

export function ruleOf(group: OptionGroup): string {
  const [min, max] = [requiredCount(group), group.maxChoices];
  if (min === 0) return t('sell.chooseUpTo', { max });
  return min === max ? t('sell.chooseExactly', { min }) : t('sell.chooseBetween', { min, max });
}
