import { X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { IconButton } from './IconButton.tsx';
import { Notice, type Tone } from './Notice.tsx';
import { randomId } from './random-id.ts';

const SHOWN_MS: Readonly<Record<Tone, number>> = { done: 3000, warning: 8000, error: 12_000 };

const useToast = create<{ toast: { id: string; tone: Tone; text: string } | null }>(() => ({
  toast: null,
}));

export function showToast(tone: Tone, text: string): void {
  useToast.setState({ toast: { id: randomId(), tone, text } });
}

export function hideToast(): void {
  useToast.setState({ toast: null });
}

/** For a tap that has no form to show its failure in. */
export function orToast(action: Promise<unknown>, doneText?: string): void {
  action.then(
    () => doneText && showToast('done', doneText),
    (error: unknown) => showToast('error', messageOf(error)),
  );
}

/** Screens and dialogs leave `--toast-room` free at the bottom, so a toast covers no control. */
function showInOwnRoom(toast: HTMLElement | null): (() => void) | undefined {
  if (!toast) return undefined;
  const { style } = document.documentElement;
  const makeRoom = (): void => style.setProperty('--toast-room', `${toast.offsetHeight}px`);
  toast.showPopover();
  makeRoom();
  const sizes = new ResizeObserver(makeRoom);
  sizes.observe(toast);
  return () => {
    sizes.disconnect();
    style.removeProperty('--toast-room');
  };
}

export function Toasts(): ReactNode {
  const toast = useToast((state) => state.toast);
  useEffect(() => {
    const timer = toast ? setTimeout(hideToast, SHOWN_MS[toast.tone]) : undefined;
    return () => clearTimeout(timer);
  }, [toast]);

  if (!toast) return null;
  // A popover, shown afresh for each toast, so that it lies above any open dialog.
  return (
    <div key={toast.id} ref={showInOwnRoom} className="toasts" popover="manual">
      <Notice
        tone={toast.tone}
        action={<IconButton icon={X} label={t('actions.dismiss')} onClick={hideToast} />}
      >
        {toast.text}
      </Notice>
    </div>
  );
}
