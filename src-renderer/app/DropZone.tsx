import { FileInput, Library, Piano } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { shownPlayer } from '#renderer/sampler/sampler-state.ts';
import { useLayout } from './layout.ts';
import { showError } from './messages.ts';
import { shell } from './shell/current-shell.ts';

type Target = 'editor' | 'sampler' | 'library';

/** The share of the window's height, from the bottom, that takes samples in any workspace. */
const SAMPLER_SHARE = 0.25;

function showsSampler(): boolean {
  const { workspace, instrument } = useLayout.getState();
  return workspace === 'instruments' && instrument === 'sampler';
}

function targetOf({ clientY }: DragEvent): Target {
  if (useLayout.getState().workspace === 'analyzer') return 'library';
  return showsSampler() || clientY > (1 - SAMPLER_SHARE) * innerHeight ? 'sampler' : 'editor';
}

/** Makes the whole window take files. */
export function DropZone(): ReactNode {
  const [hovered, setHovered] = useState<Target | null>(null);

  useEffect(() => {
    const listening = new AbortController();
    // Each element that the pointer crosses reports its own entering and leaving.
    let depth = 0;
    const listen = (
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle: (transfer: DataTransfer, target: Target) => void,
    ): void => {
      const onEvent = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event.dataTransfer, targetOf(event));
        setHovered(depth > 0 ? targetOf(event) : null);
      };
      window.addEventListener(type, onEvent, listening);
    };
    listen('dragenter', () => depth++);
    listen('dragleave', () => (depth = Math.max(0, depth - 1)));
    listen('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    listen('drop', (transfer, target) => {
      depth = 0;
      if (target === 'library') return void shell.analyzeDropped(transfer).catch(showError);
      shell
        .importDropped(transfer, target === 'editor' ? null : showsSampler() ? shownPlayer() : 'sampler')
        .catch(showError);
    });
    return () => listening.abort();
  }, []);

  if (hovered === 'library')
    return (
      <div className="curtain drop">
        <div data-is-target>
          <Library size={32} />
          <strong>Drop to analyse</strong>
        </div>
      </div>
    );
  return (
    hovered && (
      <div className="curtain drop">
        {!showsSampler() && (
          <div data-is-target={hovered === 'editor'} style={{ flexGrow: 1 / SAMPLER_SHARE - 1 }}>
            <FileInput size={32} />
            <strong>Drop to import</strong>
          </div>
        )}
        <div data-is-target={hovered === 'sampler'}>
          <Piano size={32} />
          <strong>Drop to play in the sampler</strong>
        </div>
      </div>
    )
  );
}
