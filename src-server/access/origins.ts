import type { Maker, OriginFields } from '../../src-shared/audit/maker.ts';
import type { OriginColumns } from '../../src-store/database/tables.ts';

export function parseMaker(stored: string | null | undefined): Maker | undefined {
  return stored ? (JSON.parse(stored) as Maker) : undefined;
}

export function sourceTillsOf({ sourceTillIds }: OriginColumns): string[] {
  return JSON.parse(sourceTillIds ?? '[]') as string[];
}

/** A row's `sourceTillIds` with more tills added. */
export function withSourceTills(row: OriginColumns, tillIds: readonly string[]): string {
  return JSON.stringify([...new Set([...sourceTillsOf(row), ...tillIds])]);
}

export function presentOrigin(row: OriginColumns & { suspendedAt?: string | null }): OriginFields {
  const madeBy = parseMaker(row.madeBy);
  const { suspendedAt } = row;
  return { ...(madeBy && { madeBy }), ...(suspendedAt && { suspendedAt }) };
}
