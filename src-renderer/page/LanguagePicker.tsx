import type { ReactNode } from 'react';
import {
  currentLanguage,
  LANGUAGE_NAMES,
  LANGUAGES,
  t,
} from '../../src-shared/messages/translate.ts';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { run } from '../till/commands.ts';

export function LanguagePicker(): ReactNode {
  return (
    <Segmented
      label={t('app.language')}
      options={LANGUAGES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }))}
      value={currentLanguage()}
      onChange={(language) => orToast(run('app.setLanguage', { language }))}
    />
  );
}
