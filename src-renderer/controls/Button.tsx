import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface ButtonProps extends Omit<ComponentProps<'button'>, 'type'> {
  icon?: LucideIcon;
}

export function Button({
  icon: Icon,
  className = '',
  children,
  ...button
}: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${className}`} {...button}>
      {Icon && <Icon size={18} />}
      {children}
    </button>
  );
}
