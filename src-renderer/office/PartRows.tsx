import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import type { Draft } from '../controls/use-draft.ts';

export interface PartFields<Part> {
  bind: Draft<Part>['bind'];
  /** Only the first row shows the labels. */
  isLabelHidden: boolean;
}

interface PartRowsProps<Part> {
  label: string;
  addLabel: string;
  mayBeEmpty?: boolean;
  value: Part[];
  onChange(parts: Part[]): void;
  newPart(): Part;
  children(fields: PartFields<Part>): ReactNode;
}

/** A record's rows: an item's variants, a group's choices. */
export function PartRows<Part extends { id: string }>(props: PartRowsProps<Part>): ReactNode {
  const { value: parts, onChange } = props;
  const binderOf =
    (part: Part): PartFields<Part>['bind'] =>
    (key) => ({
      value: part[key],
      onChange: (value) =>
        onChange(parts.map((each) => (each === part ? { ...part, [key]: value } : each))),
    });

  return (
    <fieldset className="part-rows" aria-label={props.label}>
      {parts.map((part, position) => (
        <div key={part.id} className="part-row">
          {props.children({ bind: binderOf(part), isLabelHidden: position > 0 })}
          {(parts.length > 1 || props.mayBeEmpty) && (
            <IconButton
              icon={Trash2}
              label={t('actions.removeRow')}
              onClick={() => onChange(parts.filter((each) => each !== part))}
            />
          )}
        </div>
      ))}
      <div>
        <Button className="quiet" icon={Plus} onClick={() => onChange([...parts, props.newPart()])}>
          {props.addLabel}
        </Button>
      </div>
    </fieldset>
  );
}
