import type { FullAddress, OrderDetails } from './order.ts';

export function deliveryAddressOf({
  deliveryAddress,
  deliveryDetails,
}: Pick<OrderDetails, 'deliveryAddress' | 'deliveryDetails'>): FullAddress | null {
  return deliveryAddress && { ...deliveryAddress, ...deliveryDetails };
}

/** As many letters as fit across the narrowest receipt. */
const MAX_LINE_LENGTH = 32;

const joined = (...parts: Array<string | undefined>): string => parts.filter(Boolean).join(', ');

function streetAndTown({ street, address2, zipcode, city, region }: FullAddress): string[] {
  return [joined(street, address2), joined(`${zipcode} ${city}`.trim(), region)];
}

/** The place alone, on one line. */
export function addressText(address: FullAddress): string {
  return joined(...streetAndTown(address));
}

export function recipientOf({ recipient, firstName, lastName }: FullAddress): string {
  return recipient || [firstName, lastName].filter(Boolean).join(' ');
}

/** What a courier needs, a line for each: whom to ask for, where, and which number to ring. */
export function addressLines(address: FullAddress): string[] {
  const { company = '', phone = '' } = address;
  const text = addressText(address);
  const place = text.length > MAX_LINE_LENGTH ? streetAndTown(address) : [text];
  return [recipientOf(address), company, ...place, phone].filter(Boolean);
}
