import { useState } from 'react';

export interface Draft<Fields> {
  /** The values when editing began, which a sync may have changed since. */
  original: Fields;
  values: Fields;
  /** The `value` and `onChange` of one field. */
  bind<Key extends keyof Fields>(
    key: Key,
  ): { value: Fields[Key]; onChange(value: Fields[Key]): void };
  set(values: Partial<Fields>): void;
  /** Only the fields that were edited. */
  changed(): Partial<Fields>;
}

export function useDraft<Fields extends object>(initial: Fields): Draft<Fields> {
  const [original] = useState(initial);
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<Fields>): void =>
    setValues((current) => ({ ...current, ...changes }));
  return {
    original,
    values,
    set,
    bind: (key) => ({
      value: values[key],
      onChange: (value) => setValues((current) => ({ ...current, [key]: value })),
    }),
    changed() {
      const edited = Object.entries(values).filter(
        ([key, value]) => value !== original[key as keyof Fields],
      );
      return Object.fromEntries(edited) as Partial<Fields>;
    },
  };
}
