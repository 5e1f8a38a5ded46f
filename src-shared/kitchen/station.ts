import { z } from 'zod';
import { idSchema, nameSchema } from '../contracts/values.ts';
import type { Station } from '../operations/entities.ts';
import type { Line } from '../orders/line.ts';

/** A part of the kitchen, such as the bar, and the categories that it makes. */
export const stationSchema = z.strictObject({
  name: nameSchema,
  categoryIds: z.array(idSchema).max(500).default([]),
});

/** With no station, the whole kitchen is meant. */
export function isForStation(line: Line, station: Station | null): boolean {
  return (
    station === null ||
    (line.needsPreparation && station.categoryIds.includes(line.categoryId ?? ''))
  );
}
