import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { TILE_COLORS, type TileColor } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { FieldProps } from '../controls/fields.tsx';

export function ColorField({
  label,
  value,
  onChange,
}: Omit<FieldProps<TileColor>, 'value'> & { value: TileColor | null }): ReactNode {
  return (
    <fieldset>
      <legend className="field-label">{label}</legend>
      <div className="row wrap">
        {TILE_COLORS.map((color) => (
          <button
            key={color}
            type="button"
            className="button icon swatch"
            data-color={color}
            aria-label={t(`colors.${color}`)}
            aria-pressed={color === value}
            onClick={() => onChange(color)}
          >
            {color === value && <Check size={20} />}
          </button>
        ))}
      </div>
    </fieldset>
  );
}
