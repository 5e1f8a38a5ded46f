import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { businessDayOf } from '../../src-shared/reports/business-days.ts';
import type { ReportScope } from '../../src-shared/reports/report.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { useNow } from '../till/use-now.ts';
import { useSession } from '../till/session.ts';
import { daysOfPeriod, type PeriodName, PERIODS } from './periods.ts';

/** The days and the branch that a report or an export covers, with the fields that choose them. */
export function useRange(first: Exclude<PeriodName, 'custom'>): {
  range: ReportScope;
  fields: ReactNode;
} {
  const { settings, menu } = useSession();
  const now = useNow();
  const today = businessDayOf(now, settings);
  const [period, setPeriod] = useState<PeriodName>(first);
  const [chosen, setChosen] = useState({ from: today, to: today });
  const [branchId, setBranchId] = useState<string | null>(null);
  const days = period === 'custom' ? chosen : daysOfPeriod(period, today);

  const dayField = (end: 'from' | 'to'): ReactNode => (
    <TextField
      type="date"
      max="2999-12-31"
      label={t(`fields.${end}`)}
      value={days[end]}
      onChange={(day) => {
        setChosen({ ...days, [end]: day });
        setPeriod('custom');
      }}
    />
  );
  const fields = (
    <>
      <SelectField
        label={t('reports.period')}
        options={PERIODS.map((value) => ({ value, label: t(`periods.${value}`) }))}
        value={period}
        onChange={(name) => {
          setChosen(days);
          setPeriod(name);
        }}
      />
      {dayField('from')}
      {dayField('to')}
      {menu.branches.length > 1 && (
        <SelectField<string | null>
          label={t('fields.branchId')}
          options={[{ value: null, label: t('reports.allBranches') }, ...optionsOf(menu.branches)]}
          value={branchId}
          onChange={setBranchId}
        />
      )}
    </>
  );
  return { range: { ...days, branchId }, fields };
}
