import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { isEditable } from '../../src-shared/staff/permissions.ts';
import { ROLES } from '../../src-shared/staff/staff.ts';
import { SelectField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { type ApprovalRequest, useApprovalRequest } from '../till/approval.ts';
import { PinEntry } from './PinEntry.tsx';

export function ApprovalDialog(): ReactNode {
  const request = useApprovalRequest((state) => state.request);
  // Locking the till must not leave a command waiting for an answer.
  useEffect(() => () => useApprovalRequest.getState().request?.answer(false), []);
  return request && <ApprovalForm {...request} />;
}

function ApprovalForm({ command, permission, extent, roles, answer }: ApprovalRequest): ReactNode {
  const money = useMoney();
  const size = extent && (extent[0] === 'discountPercent' ? `${extent[1]}%` : money(extent[1]));
  const approvers = useSession().staff.filter(({ active, role }) => active && roles.includes(role));
  // The most junior first, who is the likeliest to be in the shop.
  const options = approvers
    .toSorted((left, right) => ROLES.indexOf(left.role) - ROLES.indexOf(right.role))
    .map(({ id, name }) => ({ value: id, label: name }));
  const [staffId, setStaffId] = useState(options[0]?.value ?? '');
  const [pin, setPin] = useState('');

  const approve = async (): Promise<void> => {
    await run('staff.approve', { staffId, pin, command }).finally(() => setPin(''));
    answer(true);
  };
  return (
    <FormDialog
      title={t('staff.approvalNeeded')}
      size="small"
      submitLabel={t('staff.approve')}
      onSubmit={approve}
      onClose={() => answer(false)}
    >
      {isEditable(permission) && <strong>{t(`permissions.${permission}`)}</strong>}
      {size && (
        <p>
          <bdi className="amount">{size}</bdi>
        </p>
      )}
      <SelectField
        label={t('staff.approver')}
        options={options}
        value={staffId}
        onChange={setStaffId}
      />
      <PinEntry value={pin} onChange={setPin} />
    </FormDialog>
  );
}
