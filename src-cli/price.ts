import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { parseInput } from '../src-shared/contracts/parse-input.ts';
import { messageOf } from '../src-shared/contracts/refusal.ts';
import { problemOf } from '../src-shared/contracts/values.ts';
import { basketInputSchema } from '../src-shared/pricing/basket-input.ts';
import type { PricedBasket } from '../src-shared/pricing/basket.ts';
import { priceBasket } from '../src-shared/pricing/price-basket.ts';
import { readError } from './process.ts';

export function addPriceCommand(program: Command): void {
  program
    .command('price')
    .description('price a JSON array of baskets and print the totals of each')
    .argument('<file>', 'the JSON file, or - for standard input')
    .action(async (file: string) => {
      const baskets = parseBaskets(await readText(file), file);
      console.log(JSON.stringify(baskets.map(price), null, 2));
    });
}

async function readText(file: string): Promise<string> {
  try {
    const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file));
    // PowerShell's `>` writes UTF-16. The decoder drops either byte-order mark.
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw readError(file, error);
  }
}

function parseBaskets(text: string, file: string): unknown[] {
  let baskets: unknown;
  try {
    baskets = JSON.parse(text);
  } catch (error) {
    throw new Error(`${file} is not valid JSON: ${messageOf(error)}`, { cause: error });
  }
  if (!Array.isArray(baskets)) throw new Error(`${file} must hold an array of baskets`);
  return baskets;
}

function price(basket: unknown, index: number): PricedBasket {
  try {
    return priceBasket(parseInput(basketInputSchema, basket));
  } catch (error) {
    throw new Error(`basket ${index + 1}: ${problemOf(error)}`, { cause: error });
  }
}
