import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import {
  type NumberKind,
  type NumberProblem,
  readNumber,
} from '../../src-shared/money/typed-number.ts';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { setQuestion } from './field-questions.ts';

export interface NumberInput {
  label: string;
  text: string;
  kind: NumberKind;
  /** False where leaving the field empty is an answer too. */
  isRequired: boolean;
  /** A value as the question shows it, with its currency or unit. */
  describe?(value: string): string;
  /** Says why a large number is asked about, in place of the usual words. */
  whyLarge?: string;
  onText(text: string): void;
}

export function problemText(problem: NumberProblem, kind: NumberKind): string {
  const { locale, maxDecimals, exampleAmount } = kind;
  if (problem === 'negative') return t('problems.negative');
  if (exampleAmount) return t('problems.amount', { example: exampleAmount });
  if (maxDecimals === 0) return t('problems.wholeNumber');
  if (problem === 'tooManyDecimals') return t('problems.tooManyDecimals', { limit: maxDecimals });
  return t('problems.number', { example: formatDecimal('12.5', locale) });
}

/**
 * Keeps a form from being sent while an input's text is no number, and has the form ask about one
 * that is ambiguous or unusually large. Give the input `ref`, and render `question` beside it.
 */
export function useNumberInput(input: NumberInput): {
  ref: RefObject<HTMLInputElement | null>;
  question: ReactNode;
} {
  const { label, text, kind, describe = (value) => formatDecimal(value, kind.locale) } = input;
  const ref = useRef<HTMLInputElement>(null);
  // What the field started with was accepted when it was saved.
  const [acceptedText, setAcceptedText] = useState(text);
  const [asking, setAsking] = useState<{ onAnswered(): void } | null>(null);

  const reading = readNumber(text, kind);
  const mayBeEmpty = text.trim() === '' && !input.isRequired;
  const problem = reading.is === 'wrong' && !mayBeEmpty ? problemText(reading.problem, kind) : '';
  const isInDoubt = text !== acceptedText && (reading.is === 'ambiguous' || reading.is === 'large');
  useEffect(() => {
    ref.current?.setCustomValidity(problem);
    setQuestion(ref.current, isInDoubt ? (onAnswered) => setAsking({ onAnswered }) : null);
  });
  if (!asking || reading.is === 'wrong') return { ref, question: null };

  const choose = (value: string): void => {
    const chosenText = formatDecimal(value, kind.locale);
    // The form is sent again at once, and must by then hold the chosen value.
    flushSync(() => {
      setAcceptedText(chosenText);
      input.onText(chosenText);
      setAsking(null);
    });
    asking.onAnswered();
  };
  const goBack = (): void => {
    flushSync(() => setAsking(null));
    ref.current?.focus();
    ref.current?.select();
  };

  const isAmbiguous = reading.is === 'ambiguous';
  const question = (
    <Dialog title={label} size="small" onClose={goBack}>
      <p>
        {isAmbiguous ? t('numbers.whichOne', { text }) : (input.whyLarge ?? t('numbers.large'))}
      </p>
      {(isAmbiguous ? reading.choices : [reading.value]).map((value) => (
        <Button key={value} className="large" onClick={() => choose(value)}>
          {isAmbiguous ? describe(value) : t('numbers.yes', { number: describe(value) })}
        </Button>
      ))}
      <Button className="primary" data-autofocus onClick={goBack}>
        {t('numbers.correct')}
      </Button>
    </Dialog>
  );
  return { ref, question };
}
