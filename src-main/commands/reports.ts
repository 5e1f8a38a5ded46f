import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { tallyMisdated } from '../../src-store/orders/misdated.ts';
import type { Handlers } from './handler.ts';
import { readState } from '../core/till-state.ts';
import { branchIdOf } from '../settings/branch.ts';

/**
 * An online till reports about once a minute that it has sent everything. This allows for a delay.
 */
const IN_TOUCH_MS = 3 * MINUTE_MS;

export const reportHandlers: Handlers<'reports'> = {
  'reports.overview': ({ register, database }, range) =>
    register.reports.run('overview', { ...database.storeFile, range }),

  'reports.table': ({ register, database }, { report, ...range }) =>
    register.reports.run('shownTable', { ...database.storeFile, range, report }),

  async 'reports.export'({ register, database }, { content, ...range }) {
    const ownBranchId = await branchIdOf(database);
    return register.reports.run('exportedFile', {
      ...database.storeFile,
      range,
      content,
      ownBranchId,
    });
  },

  async 'reports.misdated'({ database }, { from, to, branchId }) {
    const span = businessSpan(from, to, await requireSettings(database));
    return tallyMisdated(database, span, branchId);
  },

  async 'reports.gaps'({ database }, { from, to }) {
    const otherTills = await readState(database, 'otherTills');
    if (!otherTills)
      return (await readState(database, 'link')) ? [{ prefix: null, since: null }] : [];
    const [, end] = businessSpan(from, to, await requireSettings(database));
    const neededMs = Math.min(Date.parse(end), database.environment.nowMs() - IN_TOUCH_MS);
    return otherTills
      .filter(({ caughtUpAt }) => caughtUpAt === null || Date.parse(caughtUpAt) < neededMs)
      .map(({ prefix, caughtUpAt }) => ({ prefix, since: caughtUpAt }));
  },
};
