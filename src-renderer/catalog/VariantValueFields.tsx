import { type ReactNode, useState } from 'react';
import type { Variant } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';
import { ListField } from '../controls/ListField.tsx';

interface VariantValueFieldsProps {
  value: Variant[];
  onChange(variants: Variant[]): void;
}

/** A variant keeps only the values that are filled in, and has no `values` if none is. */
function withValues(variant: Variant, entries: ReadonlyArray<[string, string]>): Variant {
  const filled = entries.filter(([, text]) => text !== '');
  return { ...variant, values: filled.length > 0 ? Object.fromEntries(filled) : undefined };
}

/** What the variants differ in, such as colour and size, and each variant's value of it. */
export function VariantValueFields({
  value: variants,
  onChange,
}: VariantValueFieldsProps): ReactNode {
  const [names, setNames] = useState(() => [
    ...new Set(variants.flatMap(({ values = {} }) => Object.keys(values))),
  ]);
  // A value is remembered while its name is being retyped, so that it comes back with the name.
  const [typed, setTyped] = useState(
    () => new Map(variants.map(({ id, values = {} }) => [id, new Map(Object.entries(values))])),
  );
  if (variants.length < 2 && names.length === 0) return null;

  const show = (wanted: string[], texts: typeof typed): void => {
    setNames(wanted);
    setTyped(texts);
    onChange(
      variants.map((variant) =>
        withValues(
          variant,
          wanted.map((name) => [name, texts.get(variant.id)?.get(name) ?? '']),
        ),
      ),
    );
  };

  const rename = (wanted: string[]): void => {
    const texts = structuredClone(typed);
    for (const [position, name] of wanted.entries()) {
      const oldName = names[position] ?? '';
      const isRenamed = wanted.length === names.length && !wanted.includes(oldName);
      for (const values of isRenamed ? texts.values() : [])
        if (!values.get(name)) values.set(name, values.get(oldName) ?? '');
    }
    show(wanted, texts);
  };

  const fill = (variantId: string, name: string, text: string): void =>
    show(names, new Map(typed).set(variantId, new Map(typed.get(variantId)).set(name, text)));

  return (
    <details>
      <summary>{t('fields.values')}</summary>
      <div className="stack">
        <ListField
          label={t('items.differences')}
          hint={t('items.differencesHint')}
          value={names}
          onChange={rename}
        />
        {names.length > 0 &&
          variants.map(({ id, name: variantName }) => (
            <fieldset key={id}>
              <legend>
                <strong>{variantName}</strong>
              </legend>
              <div className="columns">
                {names.map((name) => (
                  <TextField
                    key={name}
                    label={name}
                    value={typed.get(id)?.get(name) ?? ''}
                    onChange={(text) => fill(id, name, text)}
                  />
                ))}
              </div>
            </fieldset>
          ))}
      </div>
    </details>
  );
}
