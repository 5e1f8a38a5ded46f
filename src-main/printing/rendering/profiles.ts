import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import {
  GENERIC_MODEL,
  GENERIC_SETTINGS,
  type ModelSettings,
  type Printer,
  type PrinterModel,
} from '../../../src-shared/printing/printer.ts';
import { CODE_PAGES, type CodePage } from './code-pages.ts';

export type EncoderOptions = NonNullable<ConstructorParameters<typeof ReceiptPrinterEncoder>[0]>;

/** What a printer is sure to print by itself. Everything else is sent to it as a picture. */
export interface Profile {
  codePages: CodePage[];
  printsBarcodes: boolean;
  printsQrCodes: boolean;
}

export const PICTURES_ONLY: Profile = {
  codePages: [],
  printsBarcodes: false,
  printsQrCodes: false,
};

/** The part of the encoder's description of a model that the till reads. */
interface Capabilities {
  barcodes: { supported: boolean; symbologies: string[] };
  qrcode: { supported: boolean; models: string[] };
  images?: { mode: 'raster' | 'column' };
  cutter?: { feed: number };
}

/** This model needs its ESC/POS translated into another language, which the till cannot do. */
const UNSUPPORTED_MODEL = 'meow';

/** The encoder lists this family as StarPRNT, but it has no fonts and takes only Star's graphics. */
const STAR_GRAPHIC_MODEL = { id: 'star-tsp100iii', name: 'Star TSP100, TSP100II, TSP100III' };

function capabilitiesOf(encoder: ReceiptPrinterEncoder): Capabilities {
  return encoder.printerCapabilities as Capabilities;
}

function modelOf({ id, name }: { id: string; name: string }): PrinterModel {
  const encoder = new ReceiptPrinterEncoder({ printerModel: id } as EncoderOptions);
  const { cutter } = capabilitiesOf(encoder);
  const settings = {
    language: encoder.language,
    columns: encoder.columns,
    feedLines: cutter?.feed ?? GENERIC_SETTINGS.feedLines,
    hasCutter: cutter !== undefined,
    picturesOnly: false,
  } as ModelSettings;
  if (id !== STAR_GRAPHIC_MODEL.id) return { id, name: name.trim(), settings };
  return {
    ...STAR_GRAPHIC_MODEL,
    settings: { ...settings, language: 'star-graphic', picturesOnly: true },
  };
}

let models: PrinterModel[] | undefined;

/** The models that the encoder has a profile for, by name. */
export function printerModels(): PrinterModel[] {
  models ??= ReceiptPrinterEncoder.printerModels
    .filter(({ id }) => id !== UNSUPPORTED_MODEL)
    .map(modelOf)
    .toSorted((left, right) => left.name.localeCompare(right.name, 'en'));
  return models;
}

export function findModel(id: string): PrinterModel | undefined {
  return printerModels().find((model) => model.id === id);
}

type Machine = Pick<Printer, 'model'> & ModelSettings;

export const GENERIC_PRINTER: Machine = { model: GENERIC_MODEL, ...GENERIC_SETTINGS };

/** Tells the encoder how this printer numbers its code pages and takes its pictures. */
export function encoderOptionsOf({ model, language }: Machine): EncoderOptions {
  if (findModel(model)) {
    const options = { printerModel: model } as EncoderOptions;
    const { images } = capabilitiesOf(new ReceiptPrinterEncoder(options));
    return { ...options, imageMode: images?.mode ?? 'column' };
  }
  // An unknown printer gets only the few code pages of Epson's early printers. Most makers copy
  // those, but number all other pages in their own way.
  if (language === 'esc-pos')
    return { language, codepageMapping: 'epson/legacy', imageMode: 'raster' };
  return { language: language === 'star-line' ? language : 'star-prnt', imageMode: 'column' };
}

/** The encoder does not list a profile's code pages, but it refuses one that is not among them. */
function hasCodePage(encoder: ReceiptPrinterEncoder, page: CodePage): boolean {
  try {
    encoder.codepage(page);
    return true;
  } catch {
    return false;
  }
}

export function profileOf(printer: Machine): Profile {
  if (printer.picturesOnly || printer.language === 'star-graphic') return PICTURES_ONLY;
  const encoder = new ReceiptPrinterEncoder(encoderOptionsOf(printer));
  const { barcodes, qrcode } = capabilitiesOf(encoder);
  // Every known model prints Code 128, but several have no QR codes, so an unknown one may not.
  const isKnown = findModel(printer.model) !== undefined;
  return {
    codePages: CODE_PAGES.filter((page) => hasCodePage(encoder, page)),
    printsBarcodes: barcodes.supported && barcodes.symbologies.includes('code128'),
    printsQrCodes: isKnown && qrcode.supported && qrcode.models.includes('2'),
  };
}
