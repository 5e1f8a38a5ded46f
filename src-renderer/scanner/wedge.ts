import { HeldText } from './held-text.ts';
import { usCharacterOf } from './us-layout.ts';

const MIN_LENGTH = 3;
/** A longer pause ends a burst. Scanners keep well under the average; fingers cannot. */
const MAX_GAP_MS = 80;
const MAX_AVERAGE_GAP_MS = 35;

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Burst {
  asUs: string;
  asTyped: string;
  firstMs: number;
  lastMs: number;
  /** What each field held before the burst typed into it. */
  values: Map<Field, string>;
}

function isField(target: EventTarget | null): target is Field {
  return target instanceof Element && target.matches('input, textarea, select');
}

/** Through the prototype's setter and an event, which is how React comes to hear of it. */
function setValue(field: Field, value: string): void {
  Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
  field.dispatchEvent(
    new Event(field instanceof HTMLSelectElement ? 'change' : 'input', { bubbles: true }),
  );
}

function isScan({ asUs, firstMs, lastMs }: Burst): boolean {
  return asUs.length >= MIN_LENGTH && lastMs - firstMs <= MAX_AVERAGE_GAP_MS * (asUs.length - 1);
}

/**
 * Tells a barcode scanner from a keyboard by its speed, whatever has the focus. Its first keys
 * cannot be told from typing, so they are let through, and taken back when its Enter arrives.
 * A field marked `data-takes-scans` gets the code instead. Returns what stops listening.
 */
export function listenForScans(onScan: (codes: string[]) => void): () => void {
  let burst: Burst | null = null;
  const held = new HeldText();

  const remember = ({ target }: Event): void => {
    if (burst && isField(target) && !burst.values.has(target))
      burst.values.set(target, target.value);
  };

  const finish = (event: KeyboardEvent, scan: Burst): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
    held.drop();
    for (const [field, value] of scan.values) if (field.value !== value) setValue(field, value);

    const { target } = event;
    if (isField(target) && 'takesScans' in target.dataset) {
      const kept = target.dataset.takesScans === 'list' && target.value ? `${target.value}, ` : '';
      setValue(target, kept + scan.asUs);
    } else {
      onScan([...new Set([scan.asUs, scan.asTyped])].filter((code) => code.trim()));
    }
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (burst && event.timeStamp - burst.lastMs > MAX_GAP_MS) burst = null;
    if (event.key === 'Enter' || event.key === 'Tab') {
      const ended = burst;
      burst = null;
      if (ended && isScan(ended)) finish(event, ended);
      else held.release();
      return;
    }

    const character = event.repeat || event.metaKey ? null : usCharacterOf(event);
    const isPlainKey = character !== null && event.key.length === 1 && !event.ctrlKey;
    if (!isPlainKey && event.key !== 'Shift') held.release();
    if (character === null) return;
    // A space in a code would press the button that has the focus.
    if (burst && event.code === 'Space' && !isField(event.target)) event.preventDefault();
    burst ??= { asUs: '', asTyped: '', firstMs: event.timeStamp, lastMs: 0, values: new Map() };
    burst.asUs += character;
    burst.asTyped += event.key.length === 1 ? event.key : '';
    burst.lastMs = event.timeStamp;
    remember(event);
  };

  const onBeforeInput = (event: InputEvent): void => {
    // A key can move the focus before it types, as on the sell screen.
    remember(event);
    if (burst && event.timeStamp - burst.lastMs <= MAX_GAP_MS) held.hold(event);
  };

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  addEventListener('keydown', onKeyDown, options);
  addEventListener('beforeinput', onBeforeInput, options);
  for (const type of ['pointerdown', 'compositionstart'])
    addEventListener(type, () => held.release(), options);
  return () => listening.abort();
}
