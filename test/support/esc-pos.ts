// Reads bytes as Epson's ESC/POS command reference says that a printer does.
import iconv from 'iconv-lite';

const PREFIXES = { 0x10: 'DLE', 0x1b: 'ESC', 0x1c: 'FS', 0x1d: 'GS' };
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** By the number that ESC t selects. */
const CODE_PAGES = {
  0: 'cp437',
  13: 'cp857',
  14: 'cp737',
  16: 'win1252',
  17: 'cp866',
  18: 'cp852',
  19: 'cp858',
};

export class CutShort extends Error {}

const setting = (name) => (state, take) => Object.assign(state, { [name]: take(1)[0] });

/** The commands that the till may send. Each takes its own arguments. */
const COMMANDS = {
  'DLE \u0004': (state, take) => take(1) && (state.statusRequests += 1),
  'ESC @': (state) => Object.assign(state, { bold: 0, size: 0, align: 0, codePage: 0 }),
  'ESC E': setting('bold'),
  'ESC M': setting('font'),
  'ESC t': setting('codePage'),
  'ESC a': setting('align'),
  'ESC p': (state, take) => take(3) && (state.pulses += 1),
  'FS .': () => undefined,
  'GS !': setting('size'),
  'GS h': setting('barHeight'),
  'GS w': setting('barWidth'),
  'GS H': setting('barText'),
  'GS V': (state, take) => take(1) && state.strips.push({ type: 'cut' }),
  'GS k'(state, take) {
    const [system, length] = take(2);
    const data = take(length).toString('latin1');
    if (system !== 73 || !data.startsWith('{B')) throw new Error('Not Code 128, set B');
    state.strips.push({
      type: 'barcode',
      value: data.slice(2),
      scale: state.barWidth,
      height: state.barHeight,
    });
  },
  'GS ('(state, take) {
    const header = take(3);
    const body = take(header.readUInt16LE(1));
    if (header[0] !== 0x6b || body[0] !== 49) throw new Error('Not a QR code function');
    if (body[1] === 67) state.qrScale = body[2];
    if (body[1] === 80) state.qrValue = body.toString('latin1', 3);
    if (body[1] === 81)
      state.strips.push({ type: 'qr', value: state.qrValue, scale: state.qrScale });
  },
  'GS v'(state, take) {
    const header = take(6);
    const [rowBytes, height] = [header.readUInt16LE(2), header.readUInt16LE(4)];
    state.strips.push({
      type: 'image',
      width: rowBytes * 8,
      height,
      bits: take(rowBytes * height),
    });
  },
};

function printByte(state, byte) {
  if (byte === LINE_FEED) {
    state.strips.push({ type: 'text', text: state.line, ...state.style });
    Object.assign(state, { line: '', style: {} });
  } else if (byte >= 0x20) {
    state.line += iconv.decode(Buffer.of(byte), CODE_PAGES[state.codePage]);
    state.style = { bold: state.bold === 1, large: state.size === 0x11 };
  } else if (byte !== CARRIAGE_RETURN) {
    throw new Error(`Stray control byte ${byte}`);
  }
}

/** An unknown command is an error. One that has not all arrived throws `CutShort`. */
export function decodeEscPos(bytes) {
  const state = { strips: [], line: '', style: {}, codePage: 0, pulses: 0, statusRequests: 0 };
  let at = 0;
  const take = (count) => {
    if (at + count > bytes.length) throw new CutShort();
    at += count;
    return bytes.subarray(at - count, at);
  };
  while (at < bytes.length) {
    const [byte] = take(1);
    const name = PREFIXES[byte] && `${PREFIXES[byte]} ${take(1).toString('latin1')}`;
    if (!name) printByte(state, byte);
    else if (COMMANDS[name]) COMMANDS[name](state, take);
    else throw new Error(`Unknown printer command ${name}`);
  }

  const { strips, pulses, statusRequests } = state;
  const ofType = (wanted) => strips.filter(({ type }) => type === wanted);
  const lines = ofType('text').map(({ text }) => text);
  return {
    strips,
    lines,
    text: lines.map((line) => `${line}\n`).join(''),
    images: ofType('image'),
    barcodes: ofType('barcode').map(({ value }) => value),
    cuts: ofType('cut').length,
    pulses,
    statusRequests,
  };
}
