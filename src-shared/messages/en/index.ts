import { cash } from './cash.ts';
import { devices } from './devices.ts';
import { errors } from './errors.ts';
import { files } from './files.ts';
import { office } from './office.ts';
import { orders } from './orders.ts';
import { reports } from './reports.ts';
import { salon } from './salon.ts';
import { selling } from './selling.ts';
import { shell } from './shell.ts';

export const english = {
  errors,
  ...shell,
  ...selling,
  ...orders,
  ...cash,
  ...office,
  ...devices,
  ...files,
  ...reports,
  ...salon,
};
