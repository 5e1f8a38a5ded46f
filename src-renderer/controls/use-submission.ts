import { type SubmitEvent, useRef, useState } from 'react';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';

export interface Submission {
  isBusy: boolean;
  error: string | null;
  /** Runs an action unless one is running, and keeps its error for showing. */
  attempt(action: () => Promise<unknown>): void;
  /** The same for a form, once its fields are valid. Give the form `noValidate`. */
  onSubmit(action: () => Promise<unknown>): (event: SubmitEvent<HTMLFormElement>) => void;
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

  const onSubmit: Submission['onSubmit'] = (action) => (event) => {
    event.preventDefault();
    // React passes a dialog's submit on to any form that the dialog was opened from.
    event.stopPropagation();
    const invalid = event.currentTarget.querySelector<HTMLInputElement>(
      ':is(input, textarea):invalid',
    );
    if (invalid) {
      invalid.closest('details')?.setAttribute('open', '');
      invalid.focus();
      setError(problemWith(invalid));
    } else {
      attempt(action);
    }
  };

  return { isBusy, error, attempt, onSubmit };
}

function problemWith(input: HTMLInputElement): string {
  const field = input.ariaLabel ?? input.labels?.[0]?.textContent ?? '';
  const { valueMissing, customError } = input.validity;
  const ownWords = customError ? input.validationMessage : t('problems.invalid');
  const problem = valueMissing ? t('problems.empty') : ownWords;
  return t('errors.invalid_input', { field, problem });
}
