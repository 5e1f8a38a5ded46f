import type { ReactNode } from 'react';
import { optionGroupsOf } from '../../src-shared/carts/item-pick.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Serving } from '../../src-shared/orders/serving-line.ts';
import { Performers } from '../appointments/ProviderFields.tsx';
import { ServingFields } from '../bills/ServingFields.tsx';
import { OptionChoice, VariantChoice } from '../catalog/Choices.tsx';
import { TextField } from '../controls/fields.tsx';
import type { Draft } from '../controls/use-draft.ts';
import { useFeature, useSession } from '../till/session.ts';

export interface LineFields {
  variantId: string;
  choiceIds: string[];
  staffIds: string[];
  quantity: number;
  note: string;
  /** Only a dish for a table has this. */
  serving?: Serving;
}

export function LineChoices({
  item,
  draft,
  seatCount = 0,
}: {
  item: Item | null;
  draft: Draft<LineFields>;
  seatCount?: number;
}): ReactNode {
  const isCooking = useFeature('kitchen');
  const { menu } = useSession();
  return (
    <>
      {item && <Performers item={item} {...draft.bind('staffIds')} />}
      {item && <VariantChoice item={item} {...draft.bind('variantId')} />}
      {item &&
        optionGroupsOf(item, menu.optionGroups).map((group) => (
          <OptionChoice key={group.id} group={group} {...draft.bind('choiceIds')} />
        ))}
      <TextField
        label={t('fields.note')}
        placeholder={t(isCooking ? 'sell.lineNoteHint' : 'sell.receiptNoteHint')}
        {...draft.bind('note')}
      />
      {draft.values.serving && (
        <ServingFields
          seatCount={seatCount}
          value={draft.values.serving}
          onChange={(serving) => draft.set({ serving })}
        />
      )}
    </>
  );
}
