import type { ReactNode } from 'react';

/** A chain's head. It reads from left to right in every language. */
export function CheckCode({ label, code }: { label: string; code: string }): ReactNode {
  return (
    <p className="muted">
      {label}: <bdi dir="ltr">{code}</bdi>
    </p>
  );
}
