import { z } from 'zod';
import { brief } from '../../src-shared/contracts/brief.ts';

const MAX_LISTED = 100;

function isHolder(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function* droppedPaths(
  sent: unknown,
  kept: unknown,
  path: Array<string | number>,
): Generator<string> {
  if (!isHolder(sent) || !isHolder(kept) || Array.isArray(sent) !== Array.isArray(kept)) return;
  for (const [key, value] of Object.entries(sent)) {
    const inner = [...path, Array.isArray(sent) ? Number(key) : key];
    const isKept = Object.hasOwn(kept, key) && kept[key] !== undefined;
    if (isKept) yield* droppedPaths(value, kept[key], inner);
    else if (value !== null) yield brief(z.core.toDotPath(inner));
  }
}

/**
 * Lists the fields that a request sent and its schema dropped. Nulls are not listed, since dropping
 * one loses nothing.
 */
export function ignoredFields(sent: unknown, kept: unknown): string[] {
  return droppedPaths(sent, kept, []).take(MAX_LISTED).toArray();
}
