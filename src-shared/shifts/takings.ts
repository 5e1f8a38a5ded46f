import { z } from 'zod';
import { idSchema, nameSchema, signedAmountSchema } from '../contracts/values.ts';
import { sumMinor } from '../money/minor.ts';
import {
  directionOf,
  figuresOfMove,
  type MoneyFigures,
  type MoneyMove,
} from '../orders/money-moves.ts';
import { changedHandsMinor } from '../refunds/holdings.ts';

const methodSumSchema = z.strictObject({ name: nameSchema, amountMinor: signedAmountSchema });
export type NamedAmount = z.output<typeof methodSumSchema>;

/** What a shift's corrections came to. Closing stores it, so that a Z report never changes. */
export const correctedSchema = z.strictObject({
  ids: z.array(idSchema).max(20_000),
  methods: z.array(methodSumSchema).max(200),
  /** The change to the cash that the drawer should hold. */
  drawerMinor: signedAmountSchema,
  tipMinor: signedAmountSchema,
  roundingMinor: signedAmountSchema,
  creditMinor: signedAmountSchema,
});
export type Corrected = z.output<typeof correctedSchema>;

export function sumOfMoves(moves: readonly MoneyMove[], figure: keyof MoneyFigures): number {
  return sumMinor(moves, (move) => figuresOfMove(move)[figure]);
}

export function sumsByName(rows: readonly NamedAmount[]): NamedAmount[] {
  return Array.from(
    Map.groupBy(rows, ({ name }) => name),
    ([name, same]) => ({ name, amountMinor: sumMinor(same, (row) => row.amountMinor) }),
  );
}

/** What changed hands by each method, with money that came in counted as positive. */
export function byMethod(moves: readonly MoneyMove[]): NamedAmount[] {
  return sumsByName(
    moves.map(({ sign, movement }) => ({
      name: movement.methodName,
      amountMinor: sign * changedHandsMinor(movement),
    })),
  );
}

export function cashMinorOf(moves: readonly MoneyMove[]): number {
  const inCash = moves.filter(({ movement }) => movement.kind === 'cash');
  return sumOfMoves(inCash, 'takenMinor');
}

/** A correction moves no cash, so it changes only the drawer of the shift that took the payment. */
export function correctedBy(moves: readonly MoneyMove[], shiftId: string): Corrected {
  return {
    ids: [...new Set(moves.flatMap(({ correction }) => correction?.id ?? []))],
    methods: byMethod(moves.filter(directionOf)),
    drawerMinor: cashMinorOf(moves.filter(({ movement }) => movement.shiftId === shiftId)),
    tipMinor: sumOfMoves(moves, 'tipMinor'),
    roundingMinor: sumOfMoves(moves, 'roundingMinor'),
    creditMinor: sumOfMoves(moves, 'creditMinor'),
  };
}
