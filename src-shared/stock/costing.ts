// Moving average cost, for one variant at one branch. It is worked out from the movements in the order
// of their times, so every device agrees, whatever order they arrived in.

import type { Item, Variant } from '../catalog/catalog.ts';
import { shareMinor } from '../money/minor.ts';
import type { StockMovement } from './stock.ts';

/** So much money for so much stock. The two are kept apart, so that no cent is rounded away. */
export interface Rate {
  costMinor: number;
  thousandths: number;
}

export interface CostedMovement extends StockMovement {
  sourceId: string;
  /** What its entry says that it cost. */
  statedMinor: number | null;
  /** What it added to the stock's value. It is negative for stock that left, and null if no cost is known. */
  valueMinor: number | null;
}

export interface Costing {
  movements: CostedMovement[];
  thousandths: number;
  /** Stock below zero is worth nothing. */
  valueMinor: number;
  /** The cost of one. Null if none is known. */
  averageMinor: number | null;
}

/** Stock that left while there was none. Its cost is a guess until more arrives. */
interface Shortfall extends Rate {
  movement: CostedMovement;
}

export function costAt(rate: Rate, thousandths: number): number {
  return shareMinor(rate.costMinor, thousandths, rate.thousandths);
}

/** Takes some stock out of a holding, and returns its cost. The last of it takes what is left. */
function takeFrom(holding: Rate, thousandths: number): number {
  const costMinor = costAt(holding, thousandths);
  holding.costMinor -= costMinor;
  holding.thousandths -= thousandths;
  return costMinor;
}

export function isCostedArrival(
  movement: Pick<CostedMovement, 'statedMinor' | 'changeThousandths'>,
): boolean {
  return movement.statedMinor !== null && movement.changeThousandths > 0;
}

class Shelf {
  readonly held: Rate = { costMinor: 0, thousandths: 0 };
  readonly #shortfalls: Shortfall[] = [];
  #latest: Rate;

  constructor(opening: Rate) {
    this.#latest = opening;
  }

  /** The average, or the last one that there was. */
  get rate(): Rate {
    return this.held.thousandths > 0 ? this.held : this.#latest;
  }

  receive(movement: CostedMovement): void {
    const { changeThousandths: thousandths, statedMinor } = movement;
    const arriving = { costMinor: statedMinor ?? costAt(this.rate, thousandths), thousandths };
    movement.valueMinor = arriving.costMinor;
    if (statedMinor !== null) this.#latest = { ...arriving };

    for (
      let short = this.#shortfalls[0];
      short && arriving.thousandths > 0;
      short = this.#shortfalls[0]
    ) {
      const filled = Math.min(short.thousandths, arriving.thousandths);
      const guessedMinor = takeFrom(short, filled);
      short.movement.valueMinor =
        (short.movement.valueMinor ?? 0) + guessedMinor - takeFrom(arriving, filled);
      if (short.thousandths === 0) this.#shortfalls.shift();
    }
    this.held.costMinor += arriving.costMinor;
    this.held.thousandths += arriving.thousandths;
  }

  issue(movement: CostedMovement): void {
    const wanted = -movement.changeThousandths;
    const { held } = this;
    this.#latest = { ...this.rate };
    // Goods that go back to their supplier take back what they cost, and so undo their delivery.
    if (
      movement.kind === 'supplierReturn' &&
      movement.statedMinor !== null &&
      wanted < held.thousandths
    ) {
      const costMinor = Math.min(movement.statedMinor, held.costMinor);
      held.costMinor -= costMinor;
      held.thousandths -= wanted;
      movement.valueMinor = 0 - costMinor;
      return;
    }

    const thousandths = Math.max(0, wanted - held.thousandths);
    const guessedMinor = costAt(this.#latest, thousandths);
    movement.valueMinor = 0 - takeFrom(held, wanted - thousandths) - guessedMinor;
    if (thousandths > 0) this.#shortfalls.push({ movement, thousandths, costMinor: guessedMinor });
  }
}

/**
 * `movements` are oldest first. `openingMinor` is the cost of one before any delivery stated a cost.
 * If that is not known, the first such delivery's cost stands for it.
 */
export function costingOf(
  movements: ReadonlyArray<Omit<CostedMovement, 'valueMinor'>>,
  openingMinor: number | null,
): Costing {
  const costed = movements.map((movement): CostedMovement => ({ ...movement, valueMinor: null }));
  const thousandths = costed.reduce((total, { changeThousandths }) => total + changeThousandths, 0);
  const first = costed.find(isCostedArrival);
  const ofFirst = first && {
    costMinor: first.statedMinor ?? 0,
    thousandths: first.changeThousandths,
  };
  const opening = openingMinor === null ? ofFirst : { costMinor: openingMinor, thousandths: 1000 };
  if (!opening) return { movements: costed, thousandths, valueMinor: 0, averageMinor: null };

  const shelf = new Shelf(opening);
  for (const movement of costed) {
    if (movement.changeThousandths > 0) shelf.receive(movement);
    else shelf.issue(movement);
  }
  return {
    movements: costed,
    thousandths,
    valueMinor: shelf.held.costMinor,
    averageMinor: costAt(shelf.rate, 1000),
  };
}

export interface CostedLevel extends Costing {
  item: Item;
  variant: Variant;
  branchId: string;
}
