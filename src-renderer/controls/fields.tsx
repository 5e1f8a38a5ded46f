import { type ComponentProps, type ReactNode, useId } from 'react';
import { Button } from './Button.tsx';
import type { Option } from './Segmented.tsx';

export interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
  hint?: string;
  /** For a row in a table whose heading already shows the label. */
  isLabelHidden?: boolean;
}

export type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange'>;

interface ControlProps {
  id: string;
  className: string;
  'aria-label'?: string;
  'aria-describedby'?: string;
}

interface LabelledProps extends Pick<FieldProps<unknown>, 'label' | 'hint' | 'isLabelHidden'> {
  children(control: ControlProps): ReactNode;
}

function Labelled({ label, hint, isLabelHidden, children }: LabelledProps): ReactNode {
  const id = useId();
  return (
    <div className="field">
      {!isLabelHidden && (
        <label className="field-label" htmlFor={id}>
          {label}
        </label>
      )}
      {children({
        id,
        className: 'input',
        'aria-label': isLabelHidden ? label : undefined,
        'aria-describedby': hint && `${id}-hint`,
      })}
      {hint && (
        <span id={`${id}-hint`} className="muted small">
          {hint}
        </span>
      )}
    </div>
  );
}

export function TextField(props: FieldProps<string> & InputProps): ReactNode {
  const { label, hint, isLabelHidden, onChange, ...input } = props;
  return (
    <Labelled label={label} hint={hint} isLabelHidden={isLabelHidden}>
      {(control) => (
        <input
          maxLength={200}
          autoComplete="off"
          onChange={(event) => onChange(event.target.value)}
          {...control}
          {...input}
        />
      )}
    </Labelled>
  );
}

export function TextArea({ label, hint, value, onChange }: FieldProps<string>): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      {(control) => (
        <textarea
          rows={2}
          maxLength={1000}
          value={value}
          onChange={(event) => onChange(event.target.value)}
          {...control}
        />
      )}
    </Labelled>
  );
}

interface SelectProps<Value> extends FieldProps<Value> {
  options: ReadonlyArray<Option<Value>>;
  disabled?: boolean;
}

export function SelectField<Value>(props: SelectProps<Value>): ReactNode {
  const { options, onChange } = props;
  const index = options.findIndex((option) => option.value === props.value);
  return (
    <Labelled label={props.label} hint={props.hint} isLabelHidden={props.isLabelHidden}>
      {(control) => (
        <select
          disabled={props.disabled}
          value={Math.max(0, index)}
          onChange={(event) =>
            onChange((options[Number(event.target.value)] as Option<Value>).value)
          }
          {...control}
        >
          {options.map((option, position) => (
            <option key={String(option.value)} value={position}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function CheckField({ label, value, onChange }: FieldProps<boolean>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

/** Any number of several options. */
export function ChipsField(
  props: FieldProps<string[]> & { options: ReadonlyArray<Option<string>> },
): ReactNode {
  const { value: chosen, onChange } = props;
  if (props.options.length === 0) return null;
  return (
    <fieldset>
      <legend className="field-label">{props.label}</legend>
      <div className="row wrap">
        {props.options.map(({ value, label }) => (
          <Button
            key={value}
            aria-pressed={chosen.includes(value)}
            onClick={() =>
              onChange(
                chosen.includes(value)
                  ? chosen.filter((each) => each !== value)
                  : [...chosen, value],
              )
            }
          >
            {label}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}
