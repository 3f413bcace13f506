import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from './Button.tsx';
import './popups.css';

interface Props {
  title: string;
  width: number;
  footer?: ReactNode;
  children: ReactNode;
  onClose: () => void;
  /** Runs on Enter, and on a footer button of type `submit`. */
  onSubmit?: () => void;
  /** A selector for what takes the focus first, if the dialog has such an element. */
  startsAt?: string;
}

/** Open for as long as it is rendered. Focus starts on the element marked `data-initial-focus`. */
export function Dialog({ title, width, footer, children, onClose, onSubmit, startsAt }: Props): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-scrim">
          <Radix.Content
            className="dialog"
            style={{ width }}
            aria-describedby={undefined}
            onInteractOutside={(event) => event.preventDefault()}
            onOpenAutoFocus={(event) => {
              const dialog = event.target as HTMLElement;
              event.preventDefault();
              const find = (selector?: string): HTMLElement | null =>
                selector ? dialog.querySelector(selector) : null;
              (find(startsAt) ?? find('[data-initial-focus]') ?? dialog).focus();
            }}
          >
            <form
              onSubmit={(event) => {
                event.preventDefault();
                event.stopPropagation();
                onSubmit?.();
              }}
            >
              <header>
                <Radix.Title>{title}</Radix.Title>
                <IconButton icon={X} label="Close" onClick={onClose} />
              </header>
              <div className="dialog-body">{children}</div>
              {footer && <footer>{footer}</footer>}
            </form>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
