import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';
import { Form } from '../controls/Form.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { FindServers } from './FindServers.tsx';

interface PairingFormProps {
  command: 'setup.join' | 'sync.pair';
  address?: string;
  aside?: ReactNode;
  onPaired?: () => void;
}

export function PairingForm({
  command,
  address = '',
  aside,
  onPaired,
}: PairingFormProps): ReactNode {
  const draft = useDraft({ address, code: '' });
  return (
    <Form
      submitLabel={t('sync.connect')}
      onSubmit={() => run(command, draft.values).then(onPaired)}
      aside={aside}
    >
      <FindServers onChoose={(found) => draft.set({ address: found })} />
      <TextField
        label={t('fields.address')}
        hint={t('sync.addressHint')}
        dir="ltr"
        required
        {...draft.bind('address')}
      />
      <TextField
        label={t('fields.code')}
        hint={t('sync.codeHint')}
        dir="ltr"
        required
        {...draft.bind('code')}
      />
    </Form>
  );
}
