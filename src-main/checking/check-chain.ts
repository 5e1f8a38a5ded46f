import { printedHead } from '../../src-shared/backups/printed-head.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Proof } from '../../src-shared/sync/chain.ts';
import type { Check } from '../../src-store/checking/findings.ts';
import { readBody } from '../../src-store/checking/log-index.ts';
import { removedText } from '../../src-store/checking/names.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { canonicalJson } from '../../src-store/sync/canonical-json.ts';
import { EMPTY_CHAIN, hashOf, isProven, linkAfter } from '../../src-store/sync/chain.ts';
import { type ChainRow, digestOfBody, linkAt, storedProofOf } from '../core/chain.ts';
import type { TillFacts } from './till-facts.ts';

const PAGE_SIZE = 500;

/** `body` is null if the operation is no longer in the outbox. */
type LinkedRow = ChainRow & { body: string | null };

async function* rowsOfChain({ db }: StoreScope, tillId: string): AsyncGenerator<LinkedRow> {
  const text = `select "chain".*, "body" from "chain"
    left join "outbox" on "outbox"."sequence" = "outboxSequence"
    where "tillId" = ? and "chain"."sequence" > ? order by "chain"."sequence" limit ${PAGE_SIZE}`;
  for (let after: number | undefined = -1; after !== undefined;) {
    const rows: LinkedRow[] = await runSql(db, text, [tillId, after]);
    yield* rows;
    after = rows[PAGE_SIZE - 1]?.sequence;
  }
}

/** Checks the operations that are carried for one neighbour, each by itself. */
class CarriedChain {
  readonly #key: string | undefined;
  #hasProvenOne = false;
  #unproven: number | null = null;

  constructor(key: string | undefined) {
    this.#key = key;
  }

  /**
   * Returns the number of an operation that has been altered, if this one shows that. A signature
   * may fail because its maker has since got another key, but not between two that hold.
   */
  alteredBy(body: string, proof: Proof): number | null {
    if (!readBody(body)) return null;
    const operation = JSON.parse(body) as Operation;
    if (!operation.isRedacted && hashOf(canonicalJson(operation)) !== proof.bodyHash)
      return proof.sequence;
    if (!this.#key) return null;
    if (!isProven(operation, proof, this.#key)) {
      if (this.#hasProvenOne) this.#unproven ??= proof.sequence;
      return null;
    }
    const between = this.#unproven;
    [this.#hasProvenOne, this.#unproven] = [true, null];
    return between;
  }
}

async function checkChainOf(check: Check, facts: TillFacts, tillId: string): Promise<void> {
  const { scope, findings, names } = check;
  const report = (key: 'altered' | 'alteredOrRemoved', sequence: number): void =>
    findings.problems.add(t(`check.${key}`, { subject: names.place(tillId, sequence) }));
  const isOwn = tillId === facts.identity.tillId;
  // Release 1's restores skipped numbers, and a former identity's work may have been partly lost.
  const start = facts.chainStart?.tillId === tillId ? facts.chainStart.sequence : 0;
  const reportGap = (after: number, last: number): boolean => {
    const first = Math.max(after, start) + 1;
    const isFault = isOwn && first <= last;
    if (isFault) findings.problems.add(removedText(names, tillId, [first, last]));
    return isFault;
  };

  const carried = new CarriedChain(
    facts.roster?.tills.find(({ id }) => id === tillId)?.contact?.key,
  );
  let [previous, previousUnsigned] = [EMPTY_CHAIN, EMPTY_CHAIN];
  for await (const row of rowsOfChain(scope, tillId)) {
    const { sequence, link, body } = row;
    // A till never signs the rows of its present chain, so a signature there excuses nothing.
    const proof = isOwn ? null : storedProofOf(row);
    const followsGap = reportGap(previous.sequence, sequence - 1);
    if (body === null) {
      findings.problems.add(removedText(names, tillId, [sequence, sequence]));
    } else if (proof) {
      const altered = carried.alteredBy(body, proof);
      if (altered !== null) report('altered', altered);
    } else if (!followsGap) {
      // A neighbour may have handed a former identity's operation back after this one was linked.
      const digest = digestOfBody(body);
      if ([previous, previousUnsigned].every((head) => linkAfter(head.link, digest) !== link))
        report(sequence === previous.sequence + 1 ? 'altered' : 'alteredOrRemoved', sequence);
    }
    findings.noteLink(tillId, row);
    previous = row;
    if (!proof) previousUnsigned = row;
  }
  if (!isOwn) return;
  reportGap(previous.sequence, facts.lastSequence);
  if (previous.sequence > 0) findings.head = printedHead(previous);
}

/** Checks every maker's links, and the till's own against the head that its server last reported. */
export async function checkChains(check: Check, facts: TillFacts): Promise<void> {
  const { scope, findings, names } = check;
  const { tillId } = facts.identity;
  const makers = await scope.db.selectFrom('chain').select('tillId').distinct().execute();
  if (makers.length === 0 && !facts.chainStart) {
    findings.remarks.add(t('check.noChain'));
    return;
  }
  for (const makerId of new Set([tillId, ...makers.map((maker) => maker.tillId)]))
    await checkChainOf(check, facts, makerId);

  const reported = facts.roster?.heads[tillId];
  if (reported && (await linkAt(scope, tillId, reported.sequence)) !== reported.link)
    findings.problems.add(
      t('check.otherChain', { till: names.till(tillId), number: String(reported.sequence) }),
    );
}
