import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface SearchBoxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  onChange(text: string): void;
}

export function SearchBox({ label, onChange, ...input }: SearchBoxProps): ReactNode {
  return (
    <div className="search grow">
      <Search size={19} />
      <input
        type="search"
        className="input"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
    </div>
  );
}
