import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** How to fill the list. */
  advice: string;
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, advice, children }: EmptyProps): ReactNode {
  return (
    <div className="empty">
      <Icon size={36} strokeWidth={1.5} />
      <strong>{title}</strong>
      <p>{advice}</p>
      {children}
    </div>
  );
}
