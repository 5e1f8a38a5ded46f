import { localName } from '../catalog/catalog.ts';
import { t } from '../messages/translate.ts';
import { addressLines, deliveryAddressOf } from '../orders/addresses.ts';
import { choicesText, type Line, quantityText } from '../orders/line.ts';
import { SERVER_PREFIX } from '../orders/numbers.ts';
import { balanceMinor, isPayable, type Order, orderTitle } from '../orders/order.ts';
import { isInKitchen, unmadeLines, wantedLines, withdrawals } from '../orders/preparation.ts';
import { servingFacts } from '../orders/serving-facts.ts';
import type { Settings } from '../settings/settings.ts';
import { amountRow, RULE, textRows, timeRow, timesText } from './blocks.ts';
import type { Block } from './document.ts';

const SERVING_DETAILS = ['note', 'table', 'scheduledAt', 'fulfillmentType'] as const;

/** Something that the kitchen has to hear of. */
export interface KitchenNews {
  kind: 'new' | 'added' | 'voided' | 'changed' | 'cancelled';
  lines: Line[];
}

/** What changed between two versions of an order, as far as the kitchen is concerned. */
export function kitchenNewsOf(before: Order | null, after: Order): KitchenNews[] {
  if (!before) return isInKitchen(after) ? [{ kind: 'new', lines: wantedLines(after) }] : [];
  if (after.status === 'CANCELLED') {
    return before.status === 'CANCELLED' ? [] : [{ kind: 'cancelled', lines: unmadeLines(before) }];
  }

  // An amendment may split a line in two, but it gives the kitchen nothing to do.
  if (after.amendments?.length !== before.amendments?.length) return [];
  const added = unmadeLines(after).filter((line) => !before.lines.some(({ id }) => id === line.id));
  const known = withdrawals(before).map(({ id }) => id);
  const voided = withdrawals(after)
    .filter(({ id }) => !known.includes(id))
    .flatMap(({ lineId, quantity }) => {
      const line = unmadeLines(before).find(({ id }) => id === lineId);
      return line ? [{ ...line, quantity }] : [];
    });
  const isChanged = SERVING_DETAILS.some((detail) => before[detail] !== after[detail]);
  return [
    { kind: 'changed', lines: isChanged ? unmadeLines(after) : [] },
    { kind: 'added', lines: added },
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

export function kitchenTicketBlocks(
  order: Order,
  news: KitchenNews,
  heading: { stationName: string; at: string },
  settings: Settings,
): Block[] {
  const lines = news.lines.flatMap((line): Block[] => [
    {
      type: 'row',
      label: timesText(quantityText(line, settings.locale), localName(line)),
      bold: true,
      large: true,
    },
    ...textRows([choicesText(line)]).map((row) => ({ ...row, indented: true })),
    ...textRows([line.note]).map((row) => ({ ...row, indented: true, bold: true })),
  ]);
  const facts = servingFacts({ ...order, deliveryAddress: null }, settings, 'printed');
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
    {
      type: 'centred',
      text: t('bill.order', { number: order.callNumber }),
      bold: true,
      large: true,
    },
    { type: 'centred', text: t(`fulfillment.${order.fulfillmentType}`), large: true },
    ...[orderTitle(order), ...facts].map((text): Block => ({
      type: 'centred',
      text,
      bold: true,
    })),
    timeRow(heading.stationName || t('screens.kitchen'), heading.at, settings),
    RULE,
    ...lines,
    RULE,
    ...footParts.flatMap((part, position) => (position === 0 ? part : [RULE, ...part])),
  ];
}
