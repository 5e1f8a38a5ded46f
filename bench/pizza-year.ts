// A year of a pizza shop's sales: Maven Analytics' Pizza Place Sales where EVERTILL_SAMPLES
// points to it, and otherwise generated sales of the same size.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseAmountMinor } from '../src-shared/money/typed-number.ts';

export interface Pizza {
  id: string;
  name: string;
  category: string;
  size: string;
  priceMinor: number;
}

export interface Sale {
  atMs: number;
  lines: Array<{ pizza: Pizza; quantity: number }>;
}

export interface Year {
  source: string;
  pizzas: Pizza[];
  sales: Sale[];
}

export const DOLLARS = { currency: 'USD', locale: 'en-US' };

export function loadYear(): Year {
  const samples = process.env.EVERTILL_SAMPLES;
  return samples ? readYear(join(samples, 'sales', 'pizza')) : generateYear();
}

/** Straight from the data, with none of the till's pricing. */
export function revenueMinorOf({ sales }: Year): number {
  const lines = sales.flatMap((sale) => sale.lines);
  return lines.reduce((total, line) => total + line.pizza.priceMinor * line.quantity, 0);
}

function readYear(dir: string): Year {
  const rowsOf = (name: string): Array<[string, string, string, string]> => {
    const text = new TextDecoder('windows-1252').decode(readFileSync(join(dir, `${name}.csv`)));
    return parse(text, { fromLine: 2 }) as Array<[string, string, string, string]>;
  };

  const types = new Map(
    rowsOf('pizza_types').map(([id, name, category]) => [id, { name, category }]),
  );
  const pizzas = new Map<string, Pizza>();
  for (const [id, typeId, size, price] of rowsOf('pizzas')) {
    const type = types.get(typeId);
    const priceMinor = parseAmountMinor(price, DOLLARS);
    if (!type || priceMinor === null) throw new Error(`Cannot read the pizza ${id}`);
    pizzas.set(id, { id, ...type, size, priceMinor });
  }

  const details = Map.groupBy(rowsOf('order_details'), ([, orderId]) => orderId);
  const sales = rowsOf('orders').map(([orderId, date, time]) => ({
    atMs: Date.parse(`${date}T${time}Z`),
    lines: (details.get(orderId) ?? []).map(([, , pizzaId, quantity]) => ({
      pizza: pizzas.get(pizzaId) as Pizza,
      quantity: Number(quantity),
    })),
  }));
  return { source: 'Pizza Place Sales (Maven Analytics)', pizzas: [...pizzas.values()], sales };
}

const GENERATED_ORDERS = 21_350;
const GENERATED_LINES = 48_620;
const YEAR_MS = 365 * 24 * 3_600_000;

function generateYear(): Year {
  const pizzas = Array.from({ length: 96 }, (_, index) => ({
    id: `pizza-${index}`,
    name: `Pizza ${Math.floor(index / 3) + 1}`,
    category: `Range ${Math.floor(index / 24) + 1}`,
    size: 'SML'.charAt(index % 3),
    priceMinor: 1200 + (index % 3) * 400 + (index % 4) * 25,
  }));
  const sales: Sale[] = Array.from({ length: GENERATED_ORDERS }, (_, index) => ({
    atMs: Date.UTC(2015, 0, 1) + Math.floor((index * YEAR_MS) / GENERATED_ORDERS),
    lines: [],
  }));
  for (let index = 0; index < GENERATED_LINES; index += 1) {
    const pizza = pizzas[(index * 37) % pizzas.length] as Pizza;
    sales[index % GENERATED_ORDERS]?.lines.push({ pizza, quantity: index % 50 === 0 ? 2 : 1 });
  }
  return {
    source: 'generated sales; the sample was skipped because EVERTILL_SAMPLES is not set',
    pizzas,
    sales,
  };
}
