import type { ImportProblem } from '../../src-shared/import/import.ts';
import { type MessageKey, type MessageValues, t } from '../../src-shared/messages/translate.ts';

type NoteKey =
  Extract<MessageKey, `importNotes.${string}`> extends `importNotes.${infer Key}` ? Key : never;

const MAX_OF_A_KIND = 20;
const MAX_QUOTED_LENGTH = 60;

/** Thrown for a row that cannot be read, and noted by whatever is going through the rows. */
export class BadRow extends Error {
  readonly key: NoteKey;
  readonly values: MessageValues;

  constructor(key: NoteKey, values: MessageValues = {}) {
    super(key);
    this.key = key;
    this.values = values;
  }
}

/** What there is to say about a file. A fault in every row is said a few times, and then counted. */
export class Notes {
  readonly problems: ImportProblem[] = [];
  readonly #warnings = new Map<NoteKey, { messages: string[]; count: number }>();
  readonly #skipsBadRows: boolean;
  #badRowCount = 0;

  constructor(skipsBadRows = false) {
    this.#skipsBadRows = skipsBadRows;
  }

  get warnings(): string[] {
    return [...this.#warnings.values()].flatMap(({ messages, count }) =>
      count > messages.length
        ? [...messages, t('importNotes.more', { number: count - messages.length })]
        : messages,
    );
  }

  warn(key: NoteKey, values: MessageValues = {}): void {
    const kind = this.#warnings.get(key) ?? { messages: [], count: 0 };
    this.#warnings.set(key, kind);
    kind.count += 1;
    if (kind.count <= MAX_OF_A_KIND) kind.messages.push(worded(key, values));
  }

  warnOnce(key: NoteKey, values: MessageValues = {}): void {
    if (!this.#warnings.has(key)) this.warn(key, values);
  }

  /** One question for each remedy, since one answer settles them all. */
  ask(remedy: ImportProblem['remedy'], key: NoteKey, values: MessageValues = {}): void {
    if (this.problems.some((problem) => problem.remedy === remedy)) return;
    this.problems.push({ message: worded(key, values), remedy });
  }

  /** Reads one row. If that fails, the row stops the import or is left out, as was chosen. */
  attempt(row: number, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      this.#noteBadRow(row, error);
    }
  }

  #noteBadRow(row: number, { key, values }: BadRow): void {
    if (this.#skipsBadRows) {
      this.warn('leftOut', { row, cause: worded(key, values) });
    } else if (this.#badRowCount < MAX_OF_A_KIND) {
      const message = t('importNotes.badRow', { row, cause: worded(key, values) });
      this.problems.push({ message, remedy: 'skipsBadRows' });
    }
    this.#badRowCount += 1;
  }
}

function worded(key: NoteKey, values: MessageValues): string {
  const shortened = Object.entries(values).map(([name, value]) => {
    const isLong = name !== 'cause' && String(value).length > MAX_QUOTED_LENGTH;
    return [name, isLong ? `${String(value).slice(0, MAX_QUOTED_LENGTH).toWellFormed()}…` : value];
  });
  return t(`importNotes.${key}`, Object.fromEntries(shortened));
}
