import { createServer } from 'node:net';
import { CutShort, decodeEscPos } from './esc-pos.ts';
import { listen } from './ports.ts';

/** Answers to DLE EOT 2. */
const STATUS_BYTES = { ready: 0x12, coverOpen: 0x16, noPaper: 0x32 };

function decodeIfWhole(bytes) {
  try {
    return decodeEscPos(bytes);
  } catch (error) {
    if (error instanceof CutShort) return null;
    throw error;
  }
}

/**
 * The stand-in for a network printer, on a real socket. Its `state` is a key of `STATUS_BYTES`,
 * `mute` for a model that prints but never answers, or `hanging` for one that does neither.
 */
export async function startPrinter(wantedPort = 0) {
  const printer = { jobs: [], state: 'ready', dropsNextJob: false };
  const sockets = new Set();

  const server = createServer((socket) => {
    let bytes = Buffer.alloc(0);
    const print = (job) => {
      if (job.strips.length > 0 || job.pulses > 0) printer.jobs.push({ bytes, ...job });
      bytes = Buffer.alloc(0);
    };
    sockets.add(socket);
    socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
    socket.on('end', () => {
      const job = decodeIfWhole(bytes);
      if (job) print(job);
    });
    socket.on('data', (chunk) => {
      if (printer.state === 'hanging') return;
      if (printer.dropsNextJob && chunk.length > 3) {
        printer.dropsNextJob = false;
        socket.resetAndDestroy();
        return;
      }
      bytes = Buffer.concat([bytes, chunk]);
      const job = decodeIfWhole(bytes);
      if (!job?.statusRequests) return;
      print(job);
      if (printer.state !== 'mute') socket.write(Buffer.of(STATUS_BYTES[printer.state]));
    });
  });

  const stop = () => {
    for (const socket of sockets) socket.resetAndDestroy();
    return new Promise((resolve) => server.close(resolve));
  };
  return Object.assign(printer, { port: await listen(server, wantedPort), stop });
}

export function addPrinter(run, port, fields = {}) {
  const connection = { transport: 'network', host: '127.0.0.1', port };
  return run('printing.savePrinter', { name: 'Counter', connection, ...fields });
}

/** The fields of a printer that prints only the kitchen's tickets. */
export function forKitchen(name, ...ticketsFor) {
  return { name, ticketsFor, receipts: 'never', hasDrawer: false };
}
