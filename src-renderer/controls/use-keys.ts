import { useEffect, useEffectEvent } from 'react';
import { isDialogOpen } from './open-dialog.ts';

/** Hears keys wherever the focus is, except while a dialog is open. */
export function useScreenKeys(onKey: (event: KeyboardEvent) => void): void {
  const handle = useEffectEvent(onKey);
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (!isDialogOpen()) handle(event);
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
