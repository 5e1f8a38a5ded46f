// Quantities have at most three decimals, so they add up exactly as whole thousandths.

export function toThousandths(quantity: string): number {
  const [units = '', decimals = ''] = quantity.split('.');
  return Number(units + decimals.padEnd(3, '0'));
}

export function fromThousandths(thousandths: number): string {
  const digits = String(Math.abs(thousandths)).padStart(4, '0');
  const decimals = digits.slice(-3).replace(/0+$/, '');
  return `${thousandths < 0 ? '-' : ''}${digits.slice(0, -3)}${decimals && `.${decimals}`}`;
}

export function sumThousandths(rows: ReadonlyArray<{ quantity: string }>): number {
  return rows.reduce((total, row) => total + toThousandths(row.quantity), 0);
}
