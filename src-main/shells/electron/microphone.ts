import { systemPreferences } from 'electron';
import type { StateStore } from '../../state-store.ts';

const REFUSAL =
  'The system does not let Waveloom hear its inputs. Allow the microphone in its privacy settings, and restart Waveloom';

async function mayListen(): Promise<boolean> {
  if (process.platform === 'darwin') return systemPreferences.askForMediaAccess('microphone');
  return process.platform !== 'win32' || systemPreferences.getMediaAccessStatus('microphone') !== 'denied';
}

/** An input that macOS has refused may still open, and a whole take would then be silence. */
export function tellOfRefusedMicrophone(state: StateStore): void {
  state.changes.subscribe(({ before, after }) => {
    if (after.wantsInput && !before.wantsInput)
      void mayListen().then((may) => may || state.notify('error', REFUSAL));
  });
}
