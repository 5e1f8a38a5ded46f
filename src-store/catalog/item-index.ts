import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import { chunksOf } from '../database/chunks.ts';
import { searchWordsOf } from '../ledger/search-text.ts';

// A search box needs any part of a name, down to one Chinese character, which SQLite cannot look up.
// So the names are held in memory, in small blocks that each know which triples of letters are in them.

const BLOCK_SIZE = 16;
/** A shelf has 32 blocks, so that each block is one bit of a 32-bit word. */
const SHELF_SIZE = 32 * BLOCK_SIZE;
const HASH_COUNT = 4096;

export interface IndexedItem {
  id: string;
  searchText: string;
}

interface Shelf {
  blocks: IndexedItem[][];
  /** For each hash of three letters, a bit mask of the blocks that contain them. */
  holders: Int32Array;
}

function hashesOf(text: string): number[] {
  const hashes = [];
  for (let start = 0; start + 3 <= text.length; start += 1) {
    const pair = text.charCodeAt(start) * 131 + text.charCodeAt(start + 1);
    hashes.push((pair * 137 + text.charCodeAt(start + 2)) % HASH_COUNT);
  }
  return hashes;
}

function blocksThatMayHold({ blocks, holders }: Shelf, hashes: readonly number[]): IndexedItem[][] {
  let mask = -1;
  for (const hash of hashes) mask &= holders[hash] as number;
  return mask === 0 ? [] : blocks.filter((_block, position) => mask & (1 << position));
}

export class ItemIndex {
  readonly #shelves: Shelf[] = [];

  /** Searches return items in the order that they were added. */
  add(added: readonly IndexedItem[]): void {
    for (const items of chunksOf(added, SHELF_SIZE)) {
      const holders = new Int32Array(HASH_COUNT);
      for (const [index, { searchText }] of items.entries()) {
        const bit = 1 << Math.floor(index / BLOCK_SIZE);
        for (const hash of hashesOf(searchText)) holders[hash] = (holders[hash] as number) | bit;
      }
      this.#shelves.push({ blocks: [...chunksOf(items, BLOCK_SIZE)], holders });
    }
  }

  /** The ids of the items that hold every word, with those that start with the search first. */
  find(typed: string, limit: number): string[] {
    const words = searchWordsOf(typed);
    const start = searchTextOf([typed]);
    const hashes = words.flatMap(hashesOf);
    const starting: string[] = [];
    const others: string[] = [];
    for (const block of this.#shelves.flatMap((shelf) => blocksThatMayHold(shelf, hashes))) {
      if (starting.length >= limit) break;
      for (const { id, searchText } of block) {
        if (searchText.startsWith(start)) starting.push(id);
        else if (others.length < limit && words.every((word) => searchText.includes(word)))
          others.push(id);
      }
    }
    return [...starting, ...others].slice(0, limit);
  }
}
