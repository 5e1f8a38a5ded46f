import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import createMdns from 'multicast-dns';
import { expect, onTestFinished, test, vi } from 'vitest';
import { modelNamedIn } from '../../src-main/printing/finding/find-printers.ts';
import { sell } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { openCafe, tempDir } from '../support/shop.ts';
import { printerOn } from './helpers.ts';

const SERVICE = '_pdl-datastream._tcp.local';

/** A till on a computer that has only these files, and whose listing programs print these texts. */
async function tillOn({ files = {}, lpstat, udevadm }) {
  const systemRoot = tempDir();
  const write = (path, text) => {
    mkdirSync(dirname(join(systemRoot, path)), { recursive: true });
    writeFileSync(join(systemRoot, path), text, { mode: 0o755 });
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  for (const [program, output] of Object.entries({ lpstat, udevadm }))
    write(`bin/${program}`, `#!/bin/sh\n${output ? `cat <<'END'\n${output}\nEND` : 'exit 1'}\n`);
  vi.stubEnv('PATH', join(systemRoot, 'bin') + delimiter + process.env.PATH);
  onTestFinished(vi.unstubAllEnvs);
  const mdnsPort = await freePort();
  const cafe = await openCafe({}, { mdnsPort, environment: { systemRoot } });
  return Object.assign(cafe, { mdnsPort, systemRoot });
}

/** Answers on loopback. A terse printer gives its port only when it is asked for that. */
function announce(mdnsPort, printers) {
  const mdns = createMdns({ ip: '127.0.0.1', bind: '127.0.0.1', port: mdnsPort, multicast: false });
  onTestFinished(() => mdns.destroy());
  mdns.on('query', ({ questions }, sender) => {
    for (const { instance, port, model, isTerse } of printers) {
      const name = `${instance}.${SERVICE}`;
      const details = [
        { type: 'SRV', name, data: { target: 'printer.local', port } },
        { type: 'TXT', name, data: [`ty=${model}`] },
      ];
      const givesDetails = !isTerse || questions.some((question) => question.name === name);
      const answers = [{ type: 'PTR', name: SERVICE, data: name }];
      mdns.respond({ answers, additionals: givesDetails ? details : [] }, sender);
    }
  });
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux('it lists USB and serial ports and the system’s queues, by name', async () => {
  const { run, systemRoot } = await tillOn({
    files: {
      'dev/usb/lp1': '',
      'dev/usb/hiddev0': '',
      'sys/class/usbmisc/lp1/device/ieee1284_id': 'MFG:EPSON;CMD:ESC/POS;MDL:TM-T20III;',
      'sys/class/tty/ttyS0/type': '4\n',
      'sys/class/tty/ttyS1/type': '0\n',
    },
    lpstat: 'Star_TSP143 accepting requests since Mon\nBar not accepting requests -\n\tPaused',
    udevadm: [
      ...['ttyS0', 'ttyS1'].map((port) => `P: /x\nN: ${port}\nE: DEVNAME=/dev/${port}`),
      'P: /y\nN: ttyUSB0\nE: DEVNAME=/dev/ttyUSB0\nE: ID_VENDOR_ENC=FTDI',
      'E: DEVLINKS=/dev/serial/by-id/usb-FTDI-port0',
    ].join('\n'),
  });
  const serial = { transport: 'serial', baudRate: 9600, flowControl: 'none' };
  expect(await run('printing.findPrinters')).toEqual([
    {
      name: 'EPSON TM-T20III',
      model: 'epson-tm-t20iii',
      connection: { transport: 'device', devicePath: join(systemRoot, 'dev/usb/lp1') },
    },
    {
      name: 'Star_TSP143',
      model: 'star-tsp100iii',
      connection: { transport: 'system', queueName: 'Star_TSP143' },
    },
    { name: 'Bar', model: 'generic', connection: { transport: 'system', queueName: 'Bar' } },
    { name: 'ttyS0', model: 'generic', connection: { ...serial, devicePath: '/dev/ttyS0' } },
    {
      name: 'FTDI ttyUSB0',
      model: 'generic',
      connection: { ...serial, devicePath: '/dev/serial/by-id/usb-FTDI-port0' },
    },
  ]);
});

onLinux('a printer that announces itself is found, and prints as it was found', async () => {
  const { run, menu, mdnsPort } = await tillOn({});
  expect(await run('printing.findPrinters')).toEqual([]);

  const printer = await printerOn();
  announce(mdnsPort, [
    { instance: 'Counter', port: printer.port, model: 'EPSON TM-m30III' },
    { instance: 'Grill\u001B', port: 9101, model: 'XP-80', isTerse: true },
  ]);
  const found = await run('printing.findPrinters');
  expect(found).toMatchObject([
    { name: 'Counter (EPSON TM-m30III)', model: 'epson-tm-m30iii' },
    { name: 'Grill  (XP-80)', model: 'generic', connection: { host: '127.0.0.1', port: 9101 } },
  ]);
  await run('printing.savePrinter', found[0]);
  await sell(run, menu.water);
  expect((await printer.job(1)).text).toContain('1 x Water');
});

test.each([
  ['EPSON TM-T88VI', 'epson-tm-t88vi'],
  ['EPSON_TM_T88V', 'epson-tm-t88v'],
  ['Star TSP143IV', 'star-tsp100iv'],
  ['Star TSP143IIILAN', 'star-tsp100iii'],
  ['BIXOLON SRP-350III', 'bixolon-srp350iii'],
  ['POS-5890K', 'pos-5890'],
  ['HP LaserJet T1', 'generic'],
])('“%s” is the model %s', (name, model) => {
  expect(modelNamedIn(name)).toBe(model);
});
