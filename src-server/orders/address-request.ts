import { z } from 'zod';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { nameSchema, shortTextSchema } from '../../src-shared/contracts/values.ts';
import type { FullAddress, OrderDetails } from '../../src-shared/orders/order.ts';
import { firstGiven } from '../api/first-given.ts';
import { keptIfValid } from '../api/kept-if-valid.ts';
import type { Call } from '../api/route.ts';

const optionalText = keptIfValid(shortTextSchema);

const addressShape = {
  street: nameSchema.optional(),
  address1: keptIfValid(nameSchema).describe('The same as street.'),
  address2: optionalText,
  zipcode: shortTextSchema.optional(),
  postalCode: optionalText.describe('The same as zipcode.'),
  city: shortTextSchema.optional(),
  region: optionalText,
  country: shortTextSchema.optional(),
  company: optionalText,
  recipient: optionalText.describe('Or firstName and lastName, which are joined.'),
  firstName: optionalText,
  lastName: optionalText,
  phone: optionalText,
};

export const deliveryAddressRequestSchema = z
  .object(addressShape)
  .refine(({ street, address1 }) => street ?? address1, { path: ['street'], error: 'Required' });

/** A card's billing address may consist of only a postal code. */
export const billingAddressRequestSchema = z.object({
  ...addressShape,
  street: optionalText,
  zipcode: optionalText,
  city: optionalText,
  country: optionalText,
});

type AddressRequest = z.output<typeof billingAddressRequestSchema>;

function addressFrom(call: Call, field: string, given: AddressRequest): FullAddress {
  const { address1, postalCode, street, zipcode, city = '', ...rest } = given;
  return {
    street:
      firstGiven(call, { [`${field}.street`]: street, [`${field}.address1`]: address1 }) ?? '',
    zipcode:
      firstGiven(call, { [`${field}.zipcode`]: zipcode, [`${field}.postalCode`]: postalCode }) ??
      '',
    city,
    ...withoutUndefined(rest),
  };
}

export function deliveryFrom(
  call: Call,
  given: AddressRequest,
): Pick<OrderDetails, 'deliveryAddress' | 'deliveryDetails'> {
  const { street, zipcode, city, country, ...details } = addressFrom(
    call,
    'deliveryAddress',
    given,
  );
  return {
    deliveryAddress: withoutUndefined({ street, zipcode, city, country }),
    ...(Object.keys(details).length > 0 && { deliveryDetails: details }),
  };
}

export function billingFrom(call: Call, given: AddressRequest): FullAddress {
  return addressFrom(call, 'billingAddress', given);
}
