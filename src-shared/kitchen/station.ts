import { z } from 'zod';
import type { Stored } from '../contracts/entity.ts';
import { idSchema, nameSchema } from '../contracts/values.ts';
import type { Line } from '../orders/line.ts';

/** A part of the kitchen, such as the bar, and the categories that it makes. */
export const stationSchema = z.strictObject({
  name: nameSchema,
  categoryIds: z.array(idSchema).max(500).default([]),
});
export type Station = Stored<typeof stationSchema>;

/** A null station means the whole kitchen, which sees every line. */
export function isForStation(line: Line, station: Station | null): boolean {
  return (
    station === null ||
    (line.needsPreparation && station.categoryIds.includes(line.categoryId ?? ''))
  );
}
