import type { FullAddress, OrderDetails } from './order.ts';

export function deliveryAddressOf({
  deliveryAddress,
  deliveryDetails,
}: Pick<OrderDetails, 'deliveryAddress' | 'deliveryDetails'>): FullAddress | null {
  return deliveryAddress && { ...deliveryAddress, ...deliveryDetails };
}

/** The place alone, on one line. */
export function addressText({ street, address2, zipcode, city, region }: FullAddress): string {
  const town = `${zipcode} ${city}`.trim();
  return [street, address2, town, region].filter(Boolean).join(', ');
}

export function recipientOf({ recipient, firstName, lastName }: FullAddress): string {
  return recipient || [firstName, lastName].filter(Boolean).join(' ');
}

/** What a courier needs, a line for each: whom to ask for, where, and which number to ring. */
export function addressLines(address: FullAddress): string[] {
  const { company = '', phone = '' } = address;
  return [recipientOf(address), company, addressText(address), phone].filter(Boolean);
}
