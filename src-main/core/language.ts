import { AsyncLocalStorage } from 'node:async_hooks';
import { findCallerLanguageWith, type Language } from '../../src-shared/messages/translate.ts';

const callerLanguage = new AsyncLocalStorage<Language | undefined>();
findCallerLanguageWith(() => callerLanguage.getStore());

/**
 * Runs a command so that all of its messages, even after an `await`, are in one caller's language.
 */
export function inLanguage<Result>(language: Language, work: () => Result): Result {
  return callerLanguage.run(language, work);
}

/** Receipts, tickets and background work are in the till's language, whoever caused them. */
export function inTillLanguage<Result>(work: () => Result): Result {
  return callerLanguage.getStore() ? callerLanguage.run(undefined, work) : work();
}
