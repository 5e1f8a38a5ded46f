import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { SHOP_KINDS, type ShopKind } from '../../src-shared/settings/features.ts';
import { Segmented } from '../controls/Segmented.tsx';

export function ShopKindField(props: {
  value: ShopKind | undefined;
  onChange(kind: ShopKind): void;
}): ReactNode {
  const { value, onChange } = props;
  return (
    <div className="field">
      <span className="field-label">{t('shopKinds.question')}</span>
      <Segmented<ShopKind | ''>
        label={t('shopKinds.question')}
        options={SHOP_KINDS.map((kind) => ({ value: kind, label: t(`shopKinds.${kind}`) }))}
        value={value ?? ''}
        onChange={(kind) => kind && onChange(kind)}
      />
    </div>
  );
}
