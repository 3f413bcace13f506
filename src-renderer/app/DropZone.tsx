import { FileInput } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { showError } from './messages.ts';
import { shell } from './shell/current-shell.ts';

/** Makes the whole window take files. */
export function DropZone(): ReactNode {
  const [isHovered, setIsHovered] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    // Each element that the pointer crosses reports its own entering and leaving.
    let depth = 0;
    const listen = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle: (transfer: DataTransfer) => void,
    ): void => {
      const onEvent = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event.dataTransfer);
        setIsHovered(depth > 0);
      };
      window.addEventListener(type, onEvent, listening);
    };
    listen('dragenter', () => depth++);
    listen('dragleave', () => (depth = Math.max(0, depth - 1)));
    listen('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    listen('drop', (transfer) => {
      depth = 0;
      shell.importDropped(transfer).catch(showError);
    });
    return () => listening.abort();
  }, []);

  return (
    isHovered && (
      <div className="curtain drop">
        <FileInput size={32} />
        <strong>Drop to import</strong>
      </div>
    )
  );
}
