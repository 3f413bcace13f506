import { Host } from '../../host.ts';
import { startBrowserShell } from '../browser/server.ts';
import { interruption } from './terminal.ts';

/** Runs until interrupted. Closing the page ends nothing, so a reload loses nothing. */
export async function serve(
  files: string[],
  port: number,
  onListening?: (url: string) => Promise<void>,
): Promise<void> {
  const interrupted = interruption.wait();
  const host = new Host();
  try {
    const shell = await startBrowserShell(host, port);
    console.log(shell.url);
    void host.output.connect();
    void host.openPaths(files);
    await onListening?.(shell.url);
    await interrupted;
    await shell.close();
  } finally {
    await host.close();
  }
}
