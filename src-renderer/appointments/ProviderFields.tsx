import type { ReactNode } from 'react';
import {
  isBookable,
  providerCountOf,
  providersOf,
  worksAt,
} from '../../src-shared/appointments/services.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { optionsOf } from '../controls/Segmented.tsx';
import { ChipsField, SelectField } from '../controls/fields.tsx';
import { useSession } from '../till/session.ts';

/** For a booking: one provider, or whoever is free. */
export function WantedProvider({
  item,
  ...field
}: {
  item: Item;
  value: string | null;
  onChange(staffId: string | null): void;
}): ReactNode {
  const { staff, branchId } = useSession();
  const able = providersOf(item, staff).filter((member) => worksAt(member, branchId));
  return (
    <SelectField
      label={t('calendar.provider')}
      options={[{ value: null, label: t('calendar.anyone') }, ...optionsOf(able)]}
      {...field}
    />
  );
}

/** At the counter: who did the work. Nothing is shown for an item that nobody performs. */
export function Performers({
  item,
  value,
  onChange,
}: {
  item: Item;
  value: string[];
  onChange(staffIds: string[]): void;
}): ReactNode {
  const { staff, settings, branchId } = useSession();
  if (!settings.takesAppointments || !isBookable(item)) return null;
  const able = providersOf(item, staff).filter((member) => worksAt(member, branchId));
  return (
    <ChipsField
      label={t('calendar.performedBy')}
      options={optionsOf(able)}
      value={value}
      onChange={(staffIds) => onChange(staffIds.slice(-providerCountOf(item)))}
    />
  );
}
