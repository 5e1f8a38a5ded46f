import { localName } from '../catalog/catalog.ts';
import { t } from '../messages/translate.ts';
import { addressLines, deliveryAddressOf } from '../orders/addresses.ts';
import { choicesText, type Line, quantityText } from '../orders/line.ts';
import { SERVER_PREFIX } from '../orders/numbers.ts';
import { balanceMinor, isPayable, type Order, orderTitle, tableTitle } from '../orders/order.ts';
import {
  heldLines,
  isInKitchen,
  unmadeLines,
  wantedLines,
  withdrawals,
} from '../orders/preparation.ts';
import { servingFacts } from '../orders/serving-facts.ts';
import { allergyText, courseText, inCourses, seatsText } from '../orders/serving-line.ts';
import type { Settings } from '../settings/settings.ts';
import { amountRow, RULE, textRows, timeRow, timesText } from './blocks.ts';
import type { Block } from './document.ts';

const SERVING_DETAILS = ['note', 'table', 'scheduledAt', 'fulfillmentType'] as const;

/** Something that the kitchen has to hear of. */
export interface KitchenNews {
  kind: 'new' | 'added' | 'voided' | 'changed' | 'cancelled' | 'fired' | 'moved';
  /** For a move, the table or the order that the dishes were for. */
  from?: string;
  lines: Line[];
}

function awaitedLines(order: Order): Line[] {
  return [...unmadeLines(order), ...heldLines(order)];
}

/** Dishes that only go to another table are not to be made again. On the same table, nothing is said. */
function movedNews(before: Order, after: Order, added: Line[]): KitchenNews | null {
  const { change } = after.steps?.[before.steps?.length ?? 0] ?? {};
  const fromTable = (table: string): string => table && t('bill.table', { table });
  if (change?.kind === 'moved')
    return { kind: 'moved', from: fromTable(change.from), lines: awaitedLines(after) };
  if (change?.kind !== 'movedIn') return null;
  const isSameTable = after.table !== '' && change.fromTable === after.table;
  return {
    kind: 'moved',
    from: fromTable(change.fromTable) || change.fromNumber,
    lines: isSameTable ? [] : added,
  };
}

/** What changed between two versions of an order, as far as the kitchen is concerned. */
export function kitchenNewsOf(before: Order | null, after: Order): KitchenNews[] {
  if (!before) return isInKitchen(after) ? [{ kind: 'new', lines: wantedLines(after) }] : [];
  if (after.status === 'CANCELLED') {
    return before.status === 'CANCELLED'
      ? []
      : [{ kind: 'cancelled', lines: awaitedLines(before) }];
  }

  // An amendment may split a line in two, but it gives the kitchen nothing to do.
  if (after.amendments?.length !== before.amendments?.length) return [];
  const added = awaitedLines(after).filter(
    (line) => !before.lines.some(({ id }) => id === line.id),
  );
  const moved = movedNews(before, after, added);
  if (moved) return [moved];
  const firedNow = unmadeLines(after).filter((line) =>
    before.lines.some(({ id, isHeld }) => id === line.id && isHeld),
  );
  const known = withdrawals(before).map(({ id }) => id);
  const voided = withdrawals(after)
    .filter(({ id }) => !known.includes(id))
    .flatMap(({ lineId, quantity }) => {
      const line = awaitedLines(before).find(({ id }) => id === lineId);
      return line ? [{ ...line, quantity }] : [];
    });
  const isChanged = SERVING_DETAILS.some((detail) => before[detail] !== after[detail]);
  return [
    { kind: 'changed', lines: isChanged ? awaitedLines(after) : [] },
    { kind: before.lines.length === 0 ? 'new' : 'added', lines: added },
    { kind: 'fired', lines: firedNow },
    { kind: 'voided', lines: voided },
  ];
}

/**
 * Whoever hands over an order that was not placed at the counter cannot know whether it was paid
 * for, so its ticket says when money is still to be collected.
 */
function unpaidBlocks(order: Order, news: KitchenNews, settings: Settings): Block[] {
  // A program may send any source, but every order from the API has the server's prefix.
  const isFromAfar = order.source !== 'POS' || order.number.startsWith(`${SERVER_PREFIX}-`);
  if (!isFromAfar || !isPayable(order) || news.kind === 'voided') return [];
  const text = t(order.paidMinor > 0 ? 'history.partlyPaid' : 'history.unpaid');
  return [
    { type: 'centred', text, bold: true, large: true },
    { ...amountRow(t('bill.leftToPay'), balanceMinor(order), settings), bold: true },
  ];
}

function addressBlocks(order: Order): Block[] {
  const address = order.fulfillmentType === 'DELIVERY' ? deliveryAddressOf(order) : null;
  if (!address) return [];
  const lines = textRows(addressLines(address)).map((row) => ({ ...row, bold: true }));
  return [{ type: 'row', label: t('sell.deliveryAddress') }, ...lines];
}

function lineBlocks(line: Line, { locale }: Settings): Block[] {
  const label = timesText(quantityText(line, locale), localName(line));
  return [
    // A held dish is printed small, so that nobody starts on it by mistake.
    { type: 'row', label, bold: true, large: !line.isHeld },
    ...textRows([seatsText(line), choicesText(line)]).map((row) => ({ ...row, indented: true })),
    ...textRows([line.note]).map((row) => ({ ...row, indented: true, bold: true })),
    ...textRows([allergyText(line)]).map((row) => ({ ...row, bold: true, large: true })),
  ];
}

function dishBlocks(lines: readonly Line[], settings: Settings): Block[] {
  const headingOf = (line: Line): string =>
    [courseText(line), line.isHeld && t('ticketKinds.held')].filter(Boolean).join(' · ');
  return [...Map.groupBy(inCourses(lines), headingOf)].flatMap(
    ([text, dishes], position): Block[] => [
      ...(position > 0 ? [RULE] : []),
      ...(text ? [{ type: 'centred', text, bold: true } as const] : []),
      ...dishes.flatMap((line) => lineBlocks(line, settings)),
    ],
  );
}

export function kitchenTicketBlocks(
  order: Order,
  news: KitchenNews,
  heading: { stationName: string; at: string },
  settings: Settings,
): Block[] {
  const table = tableTitle(order);
  const number = t('bill.order', { number: order.callNumber });
  const facts = servingFacts({ ...order, deliveryAddress: null }, settings, 'printed');
  const titles = [
    news.kind === 'moved' ? t('tables.movedFrom', { from: news.from || number }) : '',
    table
      ? [number, order.tabName, order.waiter?.name].filter(Boolean).join(' · ')
      : orderTitle(order),
  ];
  // The note comes first, right under the dishes, since it may name an allergy.
  const footParts = [
    textRows([order.note]).map((row) => ({ ...row, bold: true })),
    addressBlocks(order),
    unpaidBlocks(order, news, settings),
  ].filter((part) => part.length > 0);
  return [
    {
      type: 'centred',
      text: news.kind === 'new' ? '' : t(`ticketKinds.${news.kind}`),
      bold: true,
      large: true,
    },
    { type: 'centred', text: table || number, bold: true, large: true },
    { type: 'centred', text: table ? '' : t(`fulfillment.${order.fulfillmentType}`), large: true },
    ...[...titles, ...facts].map((text): Block => ({
      type: 'centred',
      text,
      bold: true,
    })),
    timeRow(heading.stationName || t('screens.kitchen'), heading.at, settings),
    RULE,
    ...dishBlocks(news.lines, settings),
    RULE,
    ...footParts.flatMap((part, position) => (position === 0 ? part : [RULE, ...part])),
  ];
}
