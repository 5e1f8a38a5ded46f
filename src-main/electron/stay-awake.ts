import { powerSaveBlocker } from 'electron';
import type { Till } from '../till.ts';

/** Keeps the computer from sleeping while other tills or tablets depend on it. Its screen may still go dark. */
export function stayAwakeWhileServing(till: Till): void {
  let blockerId: number | null = null;
  const update = (): void => {
    if (till.isServing) {
      blockerId ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (blockerId !== null) {
      powerSaveBlocker.stop(blockerId);
      blockerId = null;
    }
  };
  till.onChange(update);
  update();
}
