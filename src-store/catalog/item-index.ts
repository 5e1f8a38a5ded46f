import { chunksOf } from '../database/chunks.ts';
import { searchTextOf, searchWordsOf } from '../ledger/search-text.ts';

// A search box needs any part of a name, down to one Chinese character, which SQLite cannot look up.
// So the names are held in memory, in small blocks that each know which triples of letters are in them.

const BLOCK_SIZE = 16;
const SIGNATURE_BITS = 4096;

export interface IndexedItem {
  id: string;
  searchText: string;
}

interface Block {
  items: readonly IndexedItem[];
  signature: Uint8Array;
}

function bitAt(text: string, start: number): number {
  const hash =
    (text.charCodeAt(start) * 131 + text.charCodeAt(start + 1)) * 137 + text.charCodeAt(start + 2);
  return hash % SIGNATURE_BITS;
}

function bitsOf(text: string): number[] {
  const bits = [];
  for (let start = 0; start + 3 <= text.length; start += 1) bits.push(bitAt(text, start));
  return bits;
}

function mayHold({ signature }: Block, bits: readonly number[]): boolean {
  for (const bit of bits)
    if (((signature[bit >> 3] as number) & (1 << (bit & 7))) === 0) return false;
  return true;
}

export class ItemIndex {
  readonly #blocks: Block[] = [];

  /** Items are added in the order that they are to be found in. */
  add(added: readonly IndexedItem[]): void {
    for (const items of chunksOf(added, BLOCK_SIZE)) {
      const signature = new Uint8Array(SIGNATURE_BITS / 8);
      for (const { searchText } of items)
        for (const bit of bitsOf(searchText))
          signature[bit >> 3] = (signature[bit >> 3] as number) | (1 << (bit & 7));
      this.#blocks.push({ items, signature });
    }
  }

  /** The ids of the items that hold every word, with those that start with the search first. */
  find(typed: string, limit: number): string[] {
    const words = searchWordsOf(typed);
    const start = searchTextOf([typed]);
    const bits = words.flatMap(bitsOf);
    const starting: string[] = [];
    const others: string[] = [];
    for (const block of this.#blocks) {
      if (starting.length >= limit) break;
      if (!mayHold(block, bits)) continue;
      for (const { id, searchText } of block.items) {
        if (searchText.startsWith(start)) starting.push(id);
        else if (others.length < limit && words.every((word) => searchText.includes(word)))
          others.push(id);
      }
    }
    return [...starting, ...others].slice(0, limit);
  }
}
