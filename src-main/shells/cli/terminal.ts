import type { Notice } from '../../api/state.ts';
import { type Checkpoint, createCheckpoint } from '../../jobs/checkpoint.ts';

const CLEAR_LINE = '\r\x1b[K';

/** Names and tags come from files, and must not be able to send the terminal escape sequences. */
export function printable(text: string): string {
  return text.replaceAll(/\p{Cc}/gu, '\ufffd');
}

function printLine(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}waveloom: ${printable(text)}\n`);
}

export const printError = printLine;

export function printWarning(text: string): void {
  printLine(`warning: ${text}`);
}

export function printNotice({ severity, text }: Notice): void {
  if (severity === 'warning') printWarning(text);
  else printLine(text);
}

let controller: AbortController | undefined;

export const interruption = {
  /** Aborts at Ctrl+C or a request to terminate. From its first use, the command must end by itself. */
  get signal(): AbortSignal {
    if (!controller) {
      const created = (controller = new AbortController());
      for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(name, () => created.abort());
    }
    return controller.signal;
  },
  get hasHappened(): boolean {
    return controller?.signal.aborted ?? false;
  },
  wait(): Promise<void> {
    const { signal } = this;
    return new Promise((resolve) =>
      signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()),
    );
  },
};

/** Shows a percentage while the work runs, if a person is watching. */
export async function withProgress<Result>(
  label: string,
  work: (checkpoint: Checkpoint) => Promise<Result>,
): Promise<Result> {
  const show = (text: string): unknown => process.stderr.isTTY && process.stderr.write(CLEAR_LINE + text);
  try {
    return await work(
      createCheckpoint(interruption.signal, (progress) =>
        show(`${Math.floor(100 * progress)}% ${printable(label)}`),
      ),
    );
  } finally {
    show('');
  }
}
