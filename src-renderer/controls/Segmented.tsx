import type { ReactNode } from 'react';

export interface Option<Value> {
  value: Value;
  label: string;
}

interface SegmentedProps<Value> {
  label: string;
  options: ReadonlyArray<Option<Value>>;
  value: Value;
  disabled?: boolean;
  onChange(value: NoInfer<Value>): void;
}

export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactNode {
  return (
    <fieldset className="segmented" aria-label={props.label} disabled={props.disabled}>
      {props.options.map(({ value, label }) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {label}
        </button>
      ))}
    </fieldset>
  );
}

export function optionsOf(
  records: ReadonlyArray<{ id: string; name: string }>,
): Array<Option<string>> {
  return records.map(({ id, name }) => ({ value: id, label: name }));
}
