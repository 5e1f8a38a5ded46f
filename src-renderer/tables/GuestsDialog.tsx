import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { QuantityStepper } from '../controls/QuantityStepper.tsx';
import { useSubmission } from '../controls/use-submission.ts';

const USUAL_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8];

interface GuestsDialogProps {
  title: string;
  /** Where the stepper for a larger party starts. */
  usualCount: number;
  onChoose(guests: number): Promise<unknown>;
  onClose(): void;
}

/** One tap for most parties. */
export function GuestsDialog({
  title,
  usualCount,
  onChoose,
  onClose,
}: GuestsDialogProps): ReactNode {
  const [count, setCount] = useState(usualCount);
  const { attempt, error } = useSubmission();
  return (
    <FormDialog
      title={title}
      size="small"
      submitLabel={t('actions.done')}
      aside={<QuantityStepper value={count} onChange={setCount} />}
      onSubmit={() => onChoose(count)}
      onClose={onClose}
    >
      <fieldset>
        <legend className="field-label">{t('tables.howMany')}</legend>
        <div className="guest-counts">
          {USUAL_COUNTS.map((guests) => (
            <Button
              key={guests}
              className="large"
              onClick={() => attempt(() => onChoose(guests).then(onClose))}
            >
              {guests}
            </Button>
          ))}
        </div>
      </fieldset>
      <Notice tone="error">{error}</Notice>
    </FormDialog>
  );
}
