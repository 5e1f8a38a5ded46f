import { type ReactNode, use, useState } from 'react';
import {
  formatDecimal,
  formatMoney,
  type MoneyStyle,
  typedFormOf,
} from '../../src-shared/money/amount-text.ts';
import {
  amountKind,
  minorOf,
  type NumberKind,
  readNumber,
  wholeKind,
} from '../../src-shared/money/typed-number.ts';
import { SessionContext } from '../till/session.ts';
import { type FieldProps, type InputProps, TextField } from './fields.tsx';
import { useNumberInput } from './use-number-input.tsx';

type NumberFieldProps<Value> = FieldProps<Value> & Omit<InputProps, 'style'>;

interface NumberTextProps extends NumberFieldProps<string> {
  kind: NumberKind;
  isRequired: boolean;
  describe?(value: string): string;
}

/** A number field whose owner holds the text. */
export function NumberTextField(props: NumberTextProps): ReactNode {
  const { kind, isRequired, describe, ...field } = props;
  const { label, value: text, onChange: onText } = field;
  const { ref, question } = useNumberInput({ label, text, kind, isRequired, describe, onText });
  return (
    <>
      <TextField
        inputMode={kind.maxDecimals === 0 ? 'numeric' : 'decimal'}
        onFocus={(event) => event.target.select()}
        {...field}
        ref={ref}
      />
      {question}
    </>
  );
}

interface Notation<Value> {
  kind: NumberKind;
  format(value: Value): string;
  fromDecimal(decimal: string): Value;
  /** What an empty field stands for. Without it, the field must be filled in. */
  empty?: Value;
  describe?(value: string): string;
}

/** Keeps what was typed, and passes on each value that it can be read as. */
function NumberField<Value>(
  props: NumberFieldProps<Value> & { notation: Notation<Value> },
): ReactNode {
  const { notation, value, onChange, ...field } = props;
  const [typed, setTyped] = useState(() => ({ text: notation.format(value), value }));
  // The value can also be changed from outside, as when a printer's model fills in its settings.
  const text = Object.is(typed.value, value) ? typed.text : notation.format(value);
  const valueOf = (newText: string): Value => {
    const decimal = readNumber(newText, notation.kind).value;
    if (decimal !== null) return notation.fromDecimal(decimal);
    return newText.trim() === '' && notation.empty !== undefined ? notation.empty : value;
  };
  const type = (newText: string): void => {
    const newValue = valueOf(newText);
    setTyped({ text: newText, value: newValue });
    onChange(newValue);
  };
  return (
    <NumberTextField
      {...field}
      kind={notation.kind}
      isRequired={notation.empty === undefined}
      describe={notation.describe}
      value={text}
      onChange={type}
    />
  );
}

/** An amount that is too large to hold becomes one that every command refuses as too large. */
export function amountMinorOf(decimal: string, { currency }: MoneyStyle): number {
  return minorOf(decimal, currency) ?? Number.MAX_SAFE_INTEGER;
}

export function describeAmount(money: MoneyStyle): (decimal: string) => string {
  return (decimal) => formatMoney(amountMinorOf(decimal, money), money);
}

function moneyNotation(money: MoneyStyle): Notation<number> {
  return {
    kind: amountKind(money),
    // A required amount starts empty, so that a forgotten price is not saved as zero.
    format: (amountMinor) => (Number.isNaN(amountMinor) ? '' : typedFormOf(amountMinor, money)),
    fromDecimal: (decimal) => amountMinorOf(decimal, money),
    describe: describeAmount(money),
  };
}

function optional(notation: Notation<number>): Notation<number | null> {
  const format = (value: number | null): string => (value === null ? '' : notation.format(value));
  return { ...notation, format, empty: null };
}

export function MoneyField(props: NumberFieldProps<number> & { money: MoneyStyle }): ReactNode {
  const { money, ...field } = props;
  return <NumberField {...field} notation={moneyNotation(money)} />;
}

export function OptionalMoneyField(
  props: NumberFieldProps<number | null> & { money: MoneyStyle },
): ReactNode {
  const { money, ...field } = props;
  return <NumberField {...field} notation={optional(moneyNotation(money))} />;
}

/** A decimal such as a rate or a weight. Left empty, its value is an empty string. */
export function DecimalField(
  props: NumberFieldProps<string> & { kind: NumberKind; describe?(value: string): string },
): ReactNode {
  const { kind, describe, ...field } = props;
  const notation: Notation<string> = {
    kind,
    format: (decimal) => formatDecimal(decimal, kind.locale),
    fromDecimal: (decimal) => decimal,
    empty: '',
    describe,
  };
  return <NumberField {...field} notation={notation} />;
}

function useWholeNotation(): Notation<number> {
  const locale = use(SessionContext)?.settings.locale ?? navigator.language;
  return { kind: wholeKind(locale), format: String, fromDecimal: Number };
}

export function WholeNumberField(props: NumberFieldProps<number>): ReactNode {
  return <NumberField {...props} notation={useWholeNotation()} />;
}

export function OptionalWholeNumberField(props: NumberFieldProps<number | null>): ReactNode {
  return <NumberField {...props} notation={optional(useWholeNotation())} />;
}
