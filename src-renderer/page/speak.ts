import { type Language, setLanguage } from '../../src-shared/messages/translate.ts';

export function speak(language: Language): void {
  setLanguage(language);
  document.documentElement.lang = language;
  document.documentElement.dir = language === 'ar' ? 'rtl' : 'ltr';
}
