import type { Account } from '../accounts/account.ts';
import { t } from '../messages/translate.ts';
import type { Line } from '../orders/line.ts';
import { amountRow, SPACE } from './blocks.ts';
import type { Block } from './document.ts';
import type { Settings } from '../settings/settings.ts';

/** What a line says of who, when and which package, for both the screen and the printer. */
export function serviceFacts(line: Line): string[] {
  const { providers = [], contents = [], redemption } = line;
  return [
    providers.length > 0 &&
      t('calendar.with', { names: providers.map(({ name }) => name).join(', ') }),
    redemption && t('packages.takenFrom', { name: redemption.packageName }),
    ...contents.map(({ count, name }) => `${count} × ${name}`),
  ].filter((fact) => typeof fact === 'string');
}

/** What a customer has left, for the foot of a receipt that has changed it. */
export function accountBlocks(
  { creditMinor, movements, packages }: Account,
  settings: Settings,
): Block[] {
  const visits = packages.flatMap(({ name, services }) =>
    services.map((service): Block => ({
      type: 'row',
      label: services.length > 1 ? `${name}: ${service.name}` : name,
      amount: t('packages.left', { left: service.left, granted: service.granted }),
    })),
  );
  const credit =
    movements.length > 0 ? [amountRow(t('credit.balance'), creditMinor, settings)] : [];
  return credit.length + visits.length > 0 ? [SPACE, ...credit, ...visits] : [];
}
