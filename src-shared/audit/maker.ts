import { z } from 'zod';
import { t } from '../messages/translate.ts';

/** Who made an API key, a pairing code, a webhook or, through a code, a till. */
export const makerSchema = z.object({
  via: z.enum(['till', 'key', 'server']).describe('"server" is the server’s command line.'),
  id: z.string().nullable().describe('The till’s or the key’s id.'),
  name: z.string().describe('The till’s prefix or the key’s name.'),
  staffId: z.string().nullable(),
  staffName: z.string(),
  at: z.string().describe('When they did it. For a till, when they made its pairing code.'),
});
export type Maker = z.output<typeof makerSchema>;

/** The fields that a key, a till and a webhook have in common. */
export const originShape = {
  madeBy: makerSchema.optional().describe('Absent if it was made before makers were recorded.'),
  suspendedAt: z
    .string()
    .optional()
    .describe('Present while it is suspended, because it came from a stolen till.'),
};
export type OriginFields = z.output<z.ZodObject<typeof originShape>>;

/** As in "Dana · Till B". */
export function makerText({
  via,
  name,
  staffName,
}: Pick<Maker, 'via' | 'name' | 'staffName'>): string {
  return [staffName, t(`makers.${via}`, { name })].filter(Boolean).join(' · ');
}
