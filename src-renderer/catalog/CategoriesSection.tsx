import { Shapes } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Category, isCategoryOnSale, TILE_COLORS } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { fieldsOf, type RecordFields } from '../../src-shared/operations/entities.ts';
import { CourseField } from '../bills/ServingFields.tsx';
import { CheckField, TextField } from '../controls/fields.tsx';
import { WholeNumberField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { RecordDialog } from '../office/RecordDialog.tsx';
import { type EditorProps, RecordList } from '../office/RecordList.tsx';
import { whenUsed } from '../settings/when-used.ts';
import { useFeature, useSession } from '../till/session.ts';
import { ColorField } from './ColorField.tsx';
import { DescriptionField } from './DescriptionField.tsx';
import { NameFields } from './NameFields.tsx';

export function CategoriesSection(): ReactNode {
  const { categories } = useSession().menu;
  return (
    <RecordList
      area="categories"
      icon={Shapes}
      records={categories}
      trailingOf={(category) => (
        <>
          {!isCategoryOnSale(category) && <span className="tag">{t('items.notOnSale')}</span>}
          <span className="tag swatch" data-color={category.color}>
            {t(`colors.${category.color}`)}
          </span>
        </>
      )}
      editor={CategoryEditor}
    />
  );
}

function newCategory(others: readonly Category[]): RecordFields<'categories'> {
  const color = TILE_COLORS[others.length % TILE_COLORS.length] ?? 'sand';
  return { name: '', names: {}, color, sortOrder: (others.at(-1)?.sortOrder ?? 0) + 1 };
}

function CategoryEditor({ record, onClose }: EditorProps<Category>): ReactNode {
  const { categories } = useSession().menu;
  const hasTables = useFeature('tables');
  const draft = useDraft(record ? fieldsOf<'categories'>(record) : newCategory(categories));
  return (
    <RecordDialog kind="categories" record={record} draft={draft} onClose={onClose}>
      <div className="columns">
        <TextField label={t('fields.name')} required data-autofocus {...draft.bind('name')} />
        <WholeNumberField label={t('fields.sortOrder')} {...draft.bind('sortOrder')} />
      </div>
      <ColorField label={t('fields.color')} {...draft.bind('color')} />
      {hasTables && <CourseField {...draft.bind('course')} />}
      <CheckField label={t('items.onSale')} {...whenUsed(draft.bind('active'), true)} />
      {!isCategoryOnSale(draft.values) && <p className="muted small">{t('categories.offHint')}</p>}
      <DescriptionField {...draft.bind('description')} />
      <NameFields {...draft.bind('names')} />
    </RecordDialog>
  );
}
