import { useEffect, useEffectEvent } from 'react';

/** Hears keys wherever the focus is, except while a dialog is open. */
export function useScreenKeys(onKey: (event: KeyboardEvent) => void): void {
  const handle = useEffectEvent(onKey);
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (!document.querySelector('dialog[open]')) handle(event);
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
