import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  outlined?: boolean;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, outlined, ...button }: IconButtonProps): ReactNode {
  const className = outlined ? 'button icon' : 'button quiet icon';
  return (
    <button type="button" className={className} aria-label={label} title={label} {...button}>
      <Icon size={20} />
    </button>
  );
}
