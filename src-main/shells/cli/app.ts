import { openExternally } from '../../open-externally.ts';
import { launchElectron } from '../electron/launch.ts';
import { printError } from './terminal.ts';

export async function openApp(files: string[]): Promise<void> {
  const obstacle = await launchElectron(files, printError);
  if (obstacle === undefined) return;

  printError(`${obstacle}, so Waveloom opens in your browser instead. Ctrl+C here quits it.`);
  const { serve } = await import('./serve.ts');
  await serve(files, 0, async (url) => {
    // The URL is printed, so a machine without a browser can still be reached.
    await openExternally(url).catch(() => undefined);
  });
}
