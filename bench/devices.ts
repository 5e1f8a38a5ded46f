import type { Reply } from '../src-shared/commands/table.ts';
import { valueOf } from '../test/support/processes.ts';
import type { Run } from './rig.ts';

/** Makes one of the requests that a paired device's page makes. */
export type Device = (route: string, input?: object) => Promise<unknown>;

export async function pairDevice(run: Run, kind: 'kitchen' | 'phone'): Promise<Device> {
  await run('screens.switch', { isOn: true });
  const [url] = (await run('screens.status', {})).urls;
  const post = async (route: string, input: object, token = ''): Promise<unknown> => {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const response = await fetch(`${url}api/${route}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(input),
    });
    return valueOf((await response.json()) as Reply);
  };
  const { code } = await run('screens.add', { name: kind, kind });
  const token = String(await post('pair', { code }));
  return (route, input = {}) => post(route, input, token);
}
