import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { t } from '../../src-shared/messages/translate.ts';
import { IconButton } from './IconButton.tsx';

export interface DialogProps {
  title: string;
  size?: 'small' | 'large';
  onClose(): void;
  children: ReactNode;
}

/** A modal that is open for as long as it is rendered. */
export function DialogFrame({ title, size, onClose, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    (dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog)?.focus();
    return () => dialog?.close();
  }, []);

  // Outside whatever opened it, so that it takes on none of that place's styles.
  return createPortal(
    <dialog
      ref={ref}
      className="dialog"
      data-size={size}
      aria-labelledby={titleId}
      tabIndex={-1}
      onCancel={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onClose();
      }}
    >
      <div className="dialog-header row spread">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label={t('actions.close')} onClick={onClose} />
      </div>
      {children}
    </dialog>,
    document.body,
  );
}

export function Dialog({
  children,
  footer,
  ...frame
}: DialogProps & { footer?: ReactNode }): ReactNode {
  return (
    <DialogFrame {...frame}>
      <div className="dialog-body stack">{children}</div>
      {footer && <div className="dialog-footer stack">{footer}</div>}
    </DialogFrame>
  );
}
