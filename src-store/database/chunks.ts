/** Keeps a statement well inside both databases' limits on parameters. */
const ROWS_PER_STATEMENT = 250;

export function* chunksOf<Row>(rows: readonly Row[], size = ROWS_PER_STATEMENT): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
