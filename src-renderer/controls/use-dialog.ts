import { useState } from 'react';

export interface DialogSwitch<Name> {
  current: Name | null;
  /** A click handler that opens the named dialog. */
  opener(name: Name): () => void;
  close(): void;
}

/** Which one of a component's dialogs is open. */
export function useDialog<Name extends string>(): DialogSwitch<Name> {
  const [current, setCurrent] = useState<Name | null>(null);
  return { current, opener: (name) => () => setCurrent(name), close: () => setCurrent(null) };
}
