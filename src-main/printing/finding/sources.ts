import { execFile } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { DEFAULT_BAUD_RATE, type FoundPrinter } from '../../../src-shared/printing/printer.ts';
import type { LocalNetwork } from '../../network/local-network.ts';
import { browse } from '../../network/mdns-browse.ts';
import { withinTime } from '../transports/device-access.ts';
import { serialPorts } from '../transports/serial.ts';

type Candidate = Omit<FoundPrinter, 'model'>;

const LISTING_TIMEOUT_MS = 5000;
/** Printers announce this service when they take raw bytes, usually on port 9100. */
const RAW_PRINTING_SERVICE = '_pdl-datastream._tcp.local';

const textOrNothing = (file: string): Promise<string> => readFile(file, 'utf8').catch(() => '');

/** Only Linux gives a USB printer a device file. Other systems give it a print queue. */
export async function usbPrinters(systemRoot: string): Promise<Candidate[]> {
  const folder = join(systemRoot, 'dev', 'usb');
  const devices = (await readdir(folder)).filter((name) => /^lp\d+$/.test(name));
  const describe = async (device: string): Promise<Candidate> => {
    // A printer describes itself as in `MFG:EPSON;MDL:TM-T20III;`.
    const identity = await textOrNothing(
      join(systemRoot, 'sys', 'class', 'usbmisc', device, 'device', 'ieee1284_id'),
    );
    const maker = /(?:MFG|MANUFACTURER):([^;]*)/.exec(identity)?.[1] ?? '';
    const model = /(?:MDL|MODEL):([^;]*)/.exec(identity)?.[1] ?? '';
    return {
      name: `${maker} ${model}`.trim() || device,
      connection: { transport: 'device', devicePath: join(folder, device) },
    };
  };
  return Promise.all(devices.map(describe));
}

export async function serialPrinters(systemRoot: string): Promise<Candidate[]> {
  const found: Candidate[] = [];
  for (const port of await withinTime((await serialPorts()).list(), LISTING_TIMEOUT_MS)) {
    const { path, manufacturer, pnpId } = port;
    // Linux lists up to 32 built-in ports. Those with no hardware behind them have the type 0.
    const type = await textOrNothing(join(systemRoot, 'sys/class/tty', basename(path), 'type'));
    if (type.trim() === '0') continue;
    // An adapter's number can change when it is plugged in again, but this name stays.
    const lastingPath = process.platform === 'linux' && pnpId && `/dev/serial/by-id/${pnpId}`;
    found.push({
      name: `${manufacturer ?? ''} ${basename(path)}`.trim(),
      connection: {
        transport: 'serial',
        devicePath: lastingPath || path,
        baudRate: DEFAULT_BAUD_RATE,
        flowControl: 'none',
      },
    });
  }
  return found;
}

async function linesOf(program: string, flags: string[]): Promise<string[]> {
  const { stdout } = await promisify(execFile)(program, flags, {
    timeout: LISTING_TIMEOUT_MS,
    windowsHide: true,
    env: { ...process.env, LC_ALL: 'C' },
  });
  return stdout.split(/\r?\n/);
}

async function queueNames(): Promise<string[]> {
  if (process.platform === 'win32') {
    const script =
      '[Console]::OutputEncoding = [Text.Encoding]::UTF8; (Get-CimInstance Win32_Printer).Name';
    return linesOf('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', script]);
  }
  // Each queue's line starts with its name. Lines that add a remark are indented.
  return (await linesOf('lpstat', ['-a'])).map((line) => line.split(/\s/)[0] ?? '');
}

export async function systemQueues(): Promise<Candidate[]> {
  return (await queueNames()).filter(Boolean).map((queueName) => ({
    name: queueName,
    connection: { transport: 'system', queueName },
  }));
}

export async function announcedPrinters(network: LocalNetwork): Promise<Candidate[]> {
  return (await browse(network, RAW_PRINTING_SERVICE)).map(({ instance, texts, host, port }) => {
    // The announcement's `ty` is the make and model. Its name is whatever someone has called it.
    const model = texts.get('ty') ?? '';
    return {
      name: instance.includes(model) ? instance : `${instance} (${model})`,
      connection: { transport: 'network', host, port },
    };
  });
}
