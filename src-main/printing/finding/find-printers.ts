import {
  connectionSchema,
  type FoundPrinter,
  GENERIC_MODEL,
} from '../../../src-shared/printing/printer.ts';
import type { Environment } from '../../core/environment.ts';
import { printerModels } from '../rendering/profiles.ts';
import { announcedPrinters, serialPrinters, systemQueues, usbPrinters } from './sources.ts';

const MAX_NAME_LENGTH = 200;

/** Finds everything that could be a printer. A source that fails or is absent is skipped. */
export async function findPrinters({ network, systemRoot }: Environment): Promise<FoundPrinter[]> {
  const searches = await Promise.allSettled([
    usbPrinters(systemRoot),
    announcedPrinters(network),
    systemQueues(),
    serialPrinters(systemRoot),
  ]);
  return searches
    .flatMap((search) => (search.status === 'fulfilled' ? search.value : []))
    .filter(({ connection }) => connectionSchema.safeParse(connection).success)
    .map(({ name, connection }) => ({
      name: name
        .replace(/\p{Cc}/gu, ' ')
        .slice(0, MAX_NAME_LENGTH)
        .trim(),
      connection,
      model: modelNamedIn(name),
    }));
}

/** Star sells its TSP100 family under these numbers too. */
const STAR_FAMILY = /tsp ?1[014]3/g;

/** Finds the longest model name in the text, so that a TM-T88VI is not mistaken for a TM-T88V. */
export function modelNamedIn(description: string): string {
  const text = description
    .toLowerCase()
    .replace(STAR_FAMILY, 'tsp100')
    .replace(/[^a-z\d]/g, '');
  if (text.includes('tsp100'))
    return text.includes('tsp100iv') ? 'star-tsp100iv' : 'star-tsp100iii';

  const named = printerModels().filter(({ id }) => {
    // Descriptions often leave out the maker. It is required only if the model's name is very
    // short.
    const withoutMaker = id.split('-').slice(1).join('');
    return text.includes(withoutMaker.length > 4 ? withoutMaker : id.replaceAll('-', ''));
  });
  const [longest] = named.toSorted((left, right) => right.id.length - left.id.length);
  return longest?.id ?? GENERIC_MODEL;
}
