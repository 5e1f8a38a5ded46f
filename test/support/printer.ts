import { createServer } from 'node:net';
import { listen } from './ports.ts';

const ESC = 0x1b;
const FS = 0x1c;
const GS = 0x1d;

/** The commands that the till may send, with how many argument bytes each takes. */
const COMMANDS = new Map([
  [`${ESC} @`, { name: 'initialize', length: 0 }],
  [`${ESC} E`, { name: 'bold', length: 1 }],
  [`${ESC} M`, { name: 'font', length: 1 }],
  [`${ESC} t`, { name: 'codePage', length: 1 }],
  [`${ESC} p`, { name: 'pulse', length: 3 }],
  [`${FS} .`, { name: 'singleByte', length: 0 }],
  [`${GS} !`, { name: 'size', length: 1 }],
  [`${GS} V`, { name: 'cut', length: 1 }],
  [`${ESC} a`, { name: 'align', length: 1 }],
  [`${GS} h`, { name: 'barcodeHeight', length: 1 }],
  [`${GS} w`, { name: 'barcodeWidth', length: 1 }],
  [`${GS} H`, { name: 'barcodeText', length: 1 }],
  [`${GS} k`, { name: 'barcode', length: 2 }],
]);

/** Reads ESC/POS back into lines and commands. An unknown command is an error. */
export function decodeEscPos(bytes) {
  const commands = [];
  const barcodes = [];
  let text = '';
  for (let at = 0; at < bytes.length; at += 1) {
    if (![ESC, FS, GS].includes(bytes[at])) {
      text += String.fromCodePoint(bytes[at]);
      continue;
    }
    const command = COMMANDS.get(`${bytes[at]} ${String.fromCodePoint(bytes[at + 1])}`);
    if (!command) throw new Error(`Unknown printer command at byte ${at}`);
    commands.push(command.name);
    at += 1 + command.length;
    if (command.name === 'barcode') {
      // The last argument is the length of the data, which starts by naming its code set.
      barcodes.push(bytes.toString('latin1', at + 3, at + 1 + bytes[at]));
      at += bytes[at];
    }
  }
  const count = (name) => commands.filter((each) => each === name).length;
  const lines = text.replaceAll('\r', '').split('\n');
  return { lines, barcodes, text: lines.join('\n'), pulses: count('pulse'), cuts: count('cut') };
}

/** The stand-in for a network printer: a real socket that keeps each job's bytes. */
export async function startPrinter(wantedPort = 0) {
  const printer = { jobs: [], dropsNextJob: false };
  const server = createServer((socket) => {
    const chunks = [];
    socket.on('error', () => undefined);
    socket.on('data', (chunk) => {
      if (!printer.dropsNextJob) return chunks.push(chunk);
      printer.dropsNextJob = false;
      return socket.resetAndDestroy();
    });
    socket.on('end', () => {
      const bytes = Buffer.concat(chunks);
      if (bytes.length > 0) printer.jobs.push({ bytes, ...decodeEscPos(bytes) });
    });
  });
  const port = await listen(server, wantedPort);
  return Object.assign(printer, {
    port,
    stop: () => new Promise((resolve) => server.close(resolve)),
  });
}
