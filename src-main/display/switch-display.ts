import type { TillDatabase } from '../core/till-database.ts';
import { writeState } from '../core/till-state.ts';

export function switchDisplay(database: TillDatabase, isOn: boolean): Promise<null> {
  return database.write(async (write) => {
    await writeState(write, 'isDisplayOn', isOn);
    write.changed('display');
    return null;
  });
}
