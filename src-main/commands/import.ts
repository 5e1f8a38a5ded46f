import { requireImportableSize } from '../../src-shared/import/import.ts';
import type { Handlers } from './handler.ts';

export const importHandlers: Handlers<'import'> = {
  'import.open'({ register }, { base64 }) {
    requireImportableSize(Buffer.byteLength(base64, 'base64'));
    register.importer.open(Buffer.from(base64, 'base64'));
    return register.importer.preview({});
  },
  'import.preview': ({ register }, choices) => register.importer.preview(choices),
  'import.accept': ({ register, staff: { id, name } }, choices) =>
    register.importer.accept({ id, name }, choices),
  'import.progress': ({ register }) => register.importer.progress(),
};
