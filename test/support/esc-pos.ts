// Reads bytes as Epson's ESC/POS command reference says that a printer does.
import iconv from 'iconv-lite';

const PREFIXES = { 0x10: 'DLE', 0x1b: 'ESC', 0x1c: 'FS', 0x1d: 'GS' };
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** Epson's code pages, by the number that ESC t selects. */
const CODE_PAGES = {
  0: 'cp437',
  13: 'cp857',
  14: 'cp737',
  16: 'win1252',
  17: 'cp866',
  18: 'cp852',
  19: 'cp858',
  46: 'win1251',
  51: 'win1257',
};

export class CutShort extends Error {}

const setting = (name) => (state, take) => Object.assign(state, { [name]: take(1)[0] });

/** Turns a band's columns of 24 dots into rows, as a raster picture has them. */
function rowsOfBand(columns, width) {
  const bits = Buffer.alloc((width / 8) * 24);
  for (let y = 0; y < 24; y += 1) {
    for (let x = 0; x < width; x += 1) {
      const isDark = columns[x * 3 + (y >> 3)] & (0x80 >> (y % 8));
      if (isDark) bits[(y * width + x) >> 3] |= 0x80 >> (x % 8);
    }
  }
  return bits;
}

/** The commands that the till may send. Each takes its own arguments. */
const COMMANDS = {
  'DLE \u0004': (state, take) => take(1) && (state.statusRequests += 1),
  'ESC @': (state) => Object.assign(state, { bold: 0, size: 0, align: 0, codePage: 0 }),
  'ESC E': setting('bold'),
  'ESC M': setting('font'),
  'ESC t'(state, take) {
    [state.codePage] = take(1);
    state.codePages.add(state.codePage);
  },
  'ESC 2': () => undefined,
  'ESC 3': setting('lineSpacing'),
  'GS P': (_state, take) => take(2),
  'ESC *'(state, take) {
    const header = take(3);
    if (header[0] !== 33 || state.lineSpacing !== 24) throw new Error('Not a 24-dot band');
    const width = header.readUInt16LE(1);
    const bits = rowsOfBand(take(width * 3), width);
    if (take(1)[0] !== LINE_FEED) throw new Error('A band must end its line');
    state.strips.push({ type: 'image', width, height: 24, bits });
  },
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
    state.line += iconv.decode(Buffer.of(byte), state.numbering[state.codePage]);
    state.style = { bold: state.bold === 1, large: state.size === 0x11 };
  } else if (byte !== CARRIAGE_RETURN) {
    throw new Error(`Stray control byte ${byte}`);
  }
}

/** An unknown command is an error. One that has not all arrived throws `CutShort`. */
export function decodeEscPos(bytes, numbering = CODE_PAGES) {
  const state = { strips: [], line: '', style: {}, codePage: 0, pulses: 0, statusRequests: 0 };
  Object.assign(state, { numbering, codePages: new Set() });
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
    codePages: [...state.codePages].toSorted((left, right) => left - right),
    pulses,
    statusRequests,
  };
}
