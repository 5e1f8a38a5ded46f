import { type LucideIcon, Plus } from 'lucide-react';
import { type ComponentType, type ReactNode, useState } from 'react';
import type { ListedKind } from '../../src-shared/commands/records.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';

export interface EditorProps<Row> {
  /** Null for a new one. */
  record: Row | null;
  onClose(): void;
}

interface RecordListProps<Row> {
  /** The messages that hold `new`, `empty` and `emptyAdvice` for this list. */
  area: ListedKind | 'customers' | 'staff' | 'printers';
  icon: LucideIcon;
  records: readonly Row[] | undefined;
  detailOf?: (record: Row) => string;
  trailingOf?: (record: Row) => ReactNode;
  editor: ComponentType<EditorProps<Row>>;
  search?: ReactNode;
}

export function RecordList<Row extends { id: string; name: string }>(
  props: RecordListProps<Row>,
): ReactNode {
  const { area, records, editor: Editor } = props;
  const [editing, setEditing] = useState<{ record: Row | null } | null>(null);
  return (
    <>
      <div className="row">
        {props.search}
        <Button className="primary" icon={Plus} onClick={() => setEditing({ record: null })}>
          {t(`${area}.new`)}
        </Button>
      </div>
      {records?.length === 0 && (
        <Empty icon={props.icon} title={t(`${area}.empty`)} advice={t(`${area}.emptyAdvice`)} />
      )}
      {records && records.length > 0 && (
        <ul className="list">
          {records.map((record) => (
            <li key={record.id}>
              <button type="button" className="list-row" onClick={() => setEditing({ record })}>
                <span className="grow">
                  <strong>{record.name}</strong>
                  <span className="muted small">{props.detailOf?.(record)}</span>
                </span>
                {props.trailingOf?.(record)}
              </button>
            </li>
          ))}
        </ul>
      )}
      {editing && <Editor record={editing.record} onClose={() => setEditing(null)} />}
    </>
  );
}
