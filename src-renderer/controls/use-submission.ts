import { type MouseEvent, type SubmitEvent, useRef, useState } from 'react';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { openQuestionIn } from './field-questions.ts';

export interface Submission {
  isBusy: boolean;
  error: string | null;
  /** Runs an action unless one is running, and keeps its error for showing. */
  attempt(action: () => Promise<unknown>): void;
  /** The same for a form, once its fields are valid. Give the form `noValidate`. */
  onSubmit(action: () => Promise<unknown>): (event: SubmitEvent<HTMLFormElement>) => void;
  /** The same for a form's second button, which uses the same fields for something else. */
  onPress(action: () => Promise<unknown>): (event: MouseEvent<HTMLButtonElement>) => void;
}

export function useSubmission(): Submission {
  const [isBusy, setIsBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);
  // State would let through a second tap that lands before the next render.
  const isRunning = useRef(false);

  const attempt: Submission['attempt'] = async (action) => {
    if (isRunning.current) return;
    isRunning.current = true;
    setIsBusy(true);
    setError(null);
    try {
      await action();
    } catch (failure) {
      setError(messageOf(failure));
    }
    isRunning.current = false;
    setIsBusy(false);
  };

  /** `sendAgain` is called once a question is answered, since `action` then holds the old values. */
  const attemptIfClear = (
    form: HTMLFormElement,
    action: () => Promise<unknown>,
    sendAgain: () => void,
  ): void => {
    const invalid = form.querySelector<HTMLInputElement>(':is(input, textarea):invalid');
    const question = openQuestionIn(form);
    if (invalid) {
      invalid.closest('details')?.setAttribute('open', '');
      invalid.focus();
      setError(problemWith(invalid));
    } else if (question) {
      setError(null);
      question(sendAgain);
    } else {
      attempt(action);
    }
  };

  const onSubmit: Submission['onSubmit'] = (action) => (event) => {
    event.preventDefault();
    // React passes a dialog's submit on to any form that the dialog was opened from.
    event.stopPropagation();
    const form = event.currentTarget;
    attemptIfClear(form, action, () => form.requestSubmit());
  };

  const onPress: Submission['onPress'] = (action) => (event) => {
    const button = event.currentTarget;
    if (button.form) attemptIfClear(button.form, action, () => button.click());
  };

  return { isBusy, error, attempt, onSubmit, onPress };
}

function problemWith(input: HTMLInputElement): string {
  const field = input.ariaLabel ?? input.labels?.[0]?.textContent ?? '';
  const { valueMissing, customError } = input.validity;
  const ownWords = customError ? input.validationMessage : t('problems.invalid');
  const problem = valueMissing ? t('problems.empty') : ownWords;
  return t('errors.invalid_input', { field, problem });
}
