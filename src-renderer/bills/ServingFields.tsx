import type { ReactNode } from 'react';
import { MAX_COURSE } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import {
  type Allergen,
  ALLERGENS,
  allergyText,
  courseText,
  type Serving,
} from '../../src-shared/orders/serving-line.ts';
import { ChipsField, SelectField } from '../controls/fields.tsx';

const COURSES = Array.from({ length: MAX_COURSE }, (_, index) => index + 1);

interface Binding<Value> {
  value: Value;
  onChange(value: Value): void;
}

export function CourseField({ value, onChange }: Binding<number | undefined>): ReactNode {
  const options = COURSES.map((course) => ({ value: course, label: courseText({ course }) }));
  return (
    <SelectField<number | undefined>
      label={t('fields.course')}
      options={[{ value: undefined, label: t('tables.noCourse') }, ...options]}
      value={value}
      onChange={onChange}
    />
  );
}

/** Choosing several seats shares the dish among them. */
export function SeatsField({
  seatCount,
  value,
  onChange,
}: Binding<number[]> & { seatCount: number }): ReactNode {
  const seats = Array.from({ length: Math.max(seatCount, ...value) }, (_, index) =>
    String(index + 1),
  );
  return (
    <ChipsField
      label={t('tables.seatsThatShare')}
      options={seats.map((seat) => ({ value: seat, label: seat }))}
      value={value.map(String)}
      onChange={(chosen) => onChange(chosen.map(Number))}
    />
  );
}

export function ServingFields({
  seatCount,
  value,
  onChange,
}: Binding<Serving> & { seatCount: number }): ReactNode {
  const change = (changes: Serving): void => onChange({ ...value, ...changes });
  return (
    <>
      <SeatsField
        seatCount={seatCount}
        value={value.seats ?? []}
        onChange={(seats) => change({ seats })}
      />
      <div className="columns">
        <CourseField value={value.course} onChange={(course) => change({ course })} />
        <SelectField<boolean | undefined>
          label={t('tables.whenMade')}
          options={[
            { value: undefined, label: t('tables.withItsCourse') },
            { value: false, label: t('tables.atOnce') },
            { value: true, label: t('tables.whenFired') },
          ]}
          value={value.isHeld}
          onChange={(isHeld) => change({ isHeld })}
        />
      </div>
      <details>
        <summary className={value.allergens?.length ? 'allergy' : ''}>
          {allergyText(value) || t('tables.allergies')}
        </summary>
        <ChipsField
          label={t('tables.allergicTo')}
          options={ALLERGENS.map((allergen) => ({
            value: allergen,
            label: t(`allergens.${allergen}`),
          }))}
          value={value.allergens ?? []}
          onChange={(chosen) => change({ allergens: chosen as Allergen[] })}
        />
      </details>
    </>
  );
}
