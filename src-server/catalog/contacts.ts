import { z } from 'zod';
import { type Contacts, contactShape } from '../../src-shared/settings/contacts.ts';

/** A request gives null or empty text to remove a phone number or an email. */
export const contactInputShape = {
  phone: contactShape.phone.nullable(),
  email: contactShape.email.nullable(),
};

export const shownContactShape = { phone: z.string().nullable(), email: z.string().nullable() };

export function shownContacts({
  phone,
  email,
}: Contacts): z.output<z.ZodObject<typeof shownContactShape>> {
  return { phone: phone || null, email: email || null };
}
