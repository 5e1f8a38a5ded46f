import { t } from '../messages/translate.ts';
import { slipFigures, type WaiterSlip } from '../reports/waiter-slip.ts';
import type { Settings } from '../settings/settings.ts';
import { durationText } from '../time-clock/time-cards.ts';
import { amountRow, letterhead, RULE, SPACE, textRows, timeRow } from './blocks.ts';
import type { Block } from './document.ts';

export function waiterSlipBlocks(slip: WaiterSlip, settings: Settings): Block[] {
  const { workedMs, openTitles } = slip;
  const hours: Block[] =
    workedMs > 0
      ? [{ type: 'row', label: t('columns.hours'), amount: durationText(workedMs) }]
      : [];
  return [
    ...letterhead(settings, t('timeClock.slip')),
    { type: 'centred', text: slip.name, bold: true },
    SPACE,
    timeRow(t('fields.from'), slip.from, settings),
    timeRow(t('fields.to'), slip.to, settings),
    ...hours,
    { type: 'row', label: t('columns.covers'), amount: String(slip.guests) },
    RULE,
    ...slipFigures(slip).map(({ label, amountMinor }) => amountRow(label, amountMinor, settings)),
    RULE,
    { ...amountRow(t('timeClock.cashOwed'), slip.cashOwedMinor, settings), bold: true },
    ...textRows([
      openTitles.length > 0 && t('timeClock.stillOpen', { names: openTitles.join(', ') }),
    ]),
  ];
}
