import { CornerLeftUp, Folder, type LucideIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { useQuery } from '../till/use-query.ts';

interface FolderDialogProps {
  command: 'backups.folders' | 'rescue.folders';
  onChoose(folder: string): Promise<unknown>;
  onClose(): void;
}

export function FolderDialog({ command, onChoose, onClose }: FolderDialogProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const { data: listing } = useQuery(command, { folder: typed ?? '' }, []);
  const folder = typed ?? listing?.folder ?? '';
  const rowOf = (name: string, path: string, Icon: LucideIcon): ReactNode => (
    <li key={path}>
      <button type="button" className="list-row" onClick={() => setTyped(path)}>
        <Icon size={20} />
        <span className="one-line">{name}</span>
      </button>
    </li>
  );
  return (
    <FormDialog
      title={t('backups.chooseFolder')}
      submitLabel={t('backups.useFolder')}
      onSubmit={() => onChoose(folder)}
      onClose={onClose}
    >
      <TextField
        label={t('fields.folder')}
        dir="ltr"
        maxLength={1000}
        required
        value={folder}
        onChange={setTyped}
      />
      <ul className="list folder-list">
        {listing?.parent && rowOf(t('backups.parentFolder'), listing.parent, CornerLeftUp)}
        {listing?.folders.map((each) => rowOf(each.name, each.folder, Folder))}
      </ul>
    </FormDialog>
  );
}
