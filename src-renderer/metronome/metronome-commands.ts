import { Metronome } from 'lucide-react';
import { durationOf } from '#engine/project/document.ts';
import { clickSettings, tempoOfTaps, withTap } from '#engine/project/metronome.ts';
import { TEMPO } from '#engine/project/mix-parameters.ts';
import type { Seconds } from '#engine/quantities.ts';
import type { PlainValue } from '#engine/units/declaration.ts';
import { roundToStep } from '#engine/units/parameter.ts';
import { defineCommands } from '#renderer/app/commands/command.ts';
import { call, send, useHost } from '#renderer/app/host/client.ts';
import { openDialog } from '#renderer/app/layout.ts';
import { askForTime } from '#renderer/editor/commands/edit-commands.ts';
import { selectedRange } from '#renderer/editor/selection.ts';

const USUAL_LENGTH: Seconds = 180;

export function setClickValue(key: string, value: PlainValue): void {
  send('changeSettings', { metronome: { ...useHost.getState().settings.metronome, [key]: value } });
}

let taps: Seconds[] = [];
let runStartedAt: Seconds = 0;

/** It sets the tempo that the metronome goes by. One run of taps is one undo step. */
function tap(): void {
  taps = withTap(taps, performance.now() / 1000);
  const tapped = tempoOfTaps(taps);
  if (tapped === null) return void (runStartedAt = taps[0]);
  const bpm = roundToStep(TEMPO, Math.round(10 * tapped) / 10);
  const { project, settings } = useHost.getState();
  if (!clickSettings(settings.metronome).follows) return setClickValue('bpm', bpm);
  send('edit', {
    edit: { type: 'setMaster', changes: { tempo: { ...project.tempo, bpm } } },
    gesture: { id: `tap ${runStartedAt}`, restarts: false },
  });
}

async function generateClickTrack(): Promise<void> {
  const range = selectedRange();
  const end =
    range?.end ??
    (await askForTime(
      'Generate a click track',
      'Length',
      durationOf(useHost.getState().project) || USUAL_LENGTH,
      true,
    ));
  if (end !== null) await call('generateClickTrack', { start: range?.start ?? 0, end });
}

export const metronomeCommands = defineCommands({
  toggle: {
    label: 'Metronome',
    icon: Metronome,
    keys: ['K'],
    isChecked: () => useHost.getState().isMetronomeOn,
    run: () => call('setMetronome', { isOn: !useHost.getState().isMetronomeOn }),
  },
  tap: { label: 'Tap tempo', keys: ['Shift+T'], run: tap },
  settings: { label: 'Metronome settings…', run: () => openDialog('metronome') },
  clickTrack: { label: 'Click track…', run: generateClickTrack },
});
