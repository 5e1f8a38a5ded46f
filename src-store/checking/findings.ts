import type { CheckReport } from '../../src-shared/backups/backups.ts';
import { printedHead, type TypedHead } from '../../src-shared/backups/printed-head.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { ChainHead } from '../../src-shared/sync/chain.ts';
import type { StoreScope } from '../database/tables.ts';
import { LogIndex } from './log-index.ts';
import { Names } from './names.ts';

const MAX_LISTED = 50;

/** Keeps the first few lines and counts the rest, so that a ruined file takes no more memory. */
class ShortList {
  readonly #lines: string[] = [];
  #count = 0;

  add(line: string): void {
    this.#count += 1;
    if (this.#count <= MAX_LISTED) this.#lines.push(line);
  }

  get lines(): string[] {
    const number = this.#count - MAX_LISTED;
    return number > 0 ? [...this.#lines, t('importNotes.more', { number })] : this.#lines;
  }
}

export class Findings {
  readonly problems = new ShortList();
  readonly remarks = new ShortList();
  orderCount = 0;
  /** The till's own head, as a Z report would print it. */
  head: string | null = null;
  /** The head that someone asked about, and the till in whose chain it was found. */
  readonly asked: TypedHead | null;
  askedTillId: string | null = null;
  /** Says that the asked head was found. It comes first, so that a long list cannot hide it. */
  confirmation: string | null = null;

  constructor(asked: TypedHead | null) {
    this.asked = asked;
  }

  /** Call it for each link of each chain. */
  noteLink(tillId: string, head: ChainHead): void {
    if (head.sequence === this.asked?.sequence && printedHead(head) === this.asked.text)
      this.askedTillId = tillId;
  }

  get report(): CheckReport {
    const { orderCount, head } = this;
    // A matching link proves nothing while the operations or the rows behind it are at fault.
    const problems = this.problems.lines;
    const confirmed = this.confirmation && problems.length === 0 ? [this.confirmation] : [];
    return { orderCount, problems, remarks: [...confirmed, ...this.remarks.lines], head };
  }
}

/** What every part of a check works with. */
export interface Check {
  scope: StoreScope;
  findings: Findings;
  names: Names;
  log: LogIndex;
}
