import type { ReactNode } from 'react';

/** With no `share`, it only shows that something is under way. */
export function Progress({ label, share }: { label: string; share?: number }): ReactNode {
  return (
    <label className="stack muted">
      {label}
      <progress value={share} />
    </label>
  );
}
