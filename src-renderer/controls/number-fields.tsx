import { type ReactNode, useEffect, useRef, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import {
  formatDecimal,
  type MoneyStyle,
  parseAmountMinor,
  parseDecimal,
  toDecimal,
  toLatinDigits,
} from '../../src-shared/money/amount-text.ts';
import { type FieldProps, type InputProps, TextField } from './fields.tsx';

type NumberFieldProps<Value> = FieldProps<Value> & Omit<InputProps, 'style'>;

interface Notation<Value> {
  format(value: Value): string;
  /** Undefined when the text is not a value. */
  parse(text: string): Value | undefined;
  problem: string;
}

/** Keeps what was typed, and marks the field invalid for as long as that is not a value. */
function ParsedField<Value>(
  props: NumberFieldProps<Value> & { notation: Notation<Value> },
): ReactNode {
  const { notation, value, onChange, ...field } = props;
  const [text, setText] = useState(() => notation.format(value));
  const ref = useRef<HTMLInputElement>(null);
  const problem = notation.parse(text) === undefined ? notation.problem : '';
  useEffect(() => ref.current?.setCustomValidity(problem), [problem]);

  return (
    <TextField
      inputMode="decimal"
      {...field}
      ref={ref}
      value={text}
      onFocus={(event) => event.target.select()}
      onChange={(typed) => {
        setText(typed);
        const parsed = notation.parse(typed);
        if (parsed !== undefined) onChange(parsed);
      }}
    />
  );
}

export function plainAmount(amountMinor: number, money: MoneyStyle): string {
  return formatDecimal(toDecimal(amountMinor, money.currency), money.locale);
}

export function amountProblem(money: MoneyStyle): string {
  return t('problems.amount', { example: plainAmount(1250, money) });
}

export function MoneyField(props: NumberFieldProps<number> & { money: MoneyStyle }): ReactNode {
  const { money, ...field } = props;
  const notation: Notation<number> = {
    // A required amount starts empty, so that a forgotten price is not saved as zero.
    format: (amountMinor) => (Number.isNaN(amountMinor) ? '' : plainAmount(amountMinor, money)),
    parse: (text) => parseAmountMinor(text, money) ?? undefined,
    problem: amountProblem(money),
  };
  return <ParsedField {...field} notation={notation} />;
}

export function OptionalMoneyField(
  props: NumberFieldProps<number | null> & { money: MoneyStyle },
): ReactNode {
  const { money, ...field } = props;
  const notation: Notation<number | null> = {
    format: (amountMinor) => (amountMinor === null ? '' : plainAmount(amountMinor, money)),
    parse: (text) => (text.trim() === '' ? null : (parseAmountMinor(text, money) ?? undefined)),
    problem: amountProblem(money),
  };
  return <ParsedField {...field} notation={notation} />;
}

/** A decimal such as a rate. Left empty, its value is an empty string. */
export function DecimalField(props: NumberFieldProps<string> & { locale: string }): ReactNode {
  const { locale, ...field } = props;
  const notation: Notation<string> = {
    format: (decimal) => formatDecimal(decimal, locale),
    parse: (text) => (text.trim() === '' ? '' : (parseDecimal(text, locale) ?? undefined)),
    problem: t('problems.number', { example: formatDecimal('7.5', locale) }),
  };
  return <ParsedField {...field} notation={notation} />;
}

function wholeNumberIn(text: string): number | undefined {
  const digits = toLatinDigits(text.trim());
  return /^\d{1,9}$/.test(digits) ? Number(digits) : undefined;
}

export function WholeNumberField(props: NumberFieldProps<number>): ReactNode {
  const notation: Notation<number> = {
    format: String,
    parse: wholeNumberIn,
    problem: t('problems.wholeNumber'),
  };
  return <ParsedField inputMode="numeric" {...props} notation={notation} />;
}

export function OptionalWholeNumberField(props: NumberFieldProps<number | null>): ReactNode {
  const notation: Notation<number | null> = {
    format: (value) => String(value ?? ''),
    parse: (text) => (text.trim() === '' ? null : wholeNumberIn(text)),
    problem: t('problems.wholeNumber'),
  };
  return <ParsedField inputMode="numeric" {...props} notation={notation} />;
}

/** Several short texts, typed with commas between them. */
export function ListField(props: NumberFieldProps<string[]>): ReactNode {
  const notation: Notation<string[]> = {
    format: (texts) => texts.join(', '),
    parse: (text) => [...new Set(text.split(/[,،]/).map((part) => part.trim()))].filter(Boolean),
    problem: '',
  };
  return <ParsedField inputMode="text" maxLength={2000} {...props} notation={notation} />;
}
