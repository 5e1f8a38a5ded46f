import type { ImportTally } from '../../src-shared/import/import.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';

/** The operations that an import comes to, in the order that they must be applied. */
export class Plan {
  readonly intents: Intent[] = [];
  readonly tally: ImportTally = { added: 0, updated: 0, unchanged: 0 };

  add(intents: readonly Intent[]): void {
    this.intents.push(...intents);
  }

  /** For an item or a customer, as against the categories and taxes that they bring along. */
  count(intents: readonly Intent[]): void {
    this.add(intents);
    if (intents.length === 0) this.tally.unchanged += 1;
    else this.tally[intents[0]?.type === 'record.create' ? 'added' : 'updated'] += 1;
  }
}
