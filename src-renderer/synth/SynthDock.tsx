import type { ReactNode } from 'react';
import type { SynthName } from '#main/api/synths.ts';
import { Keyboard } from './Keyboard.tsx';
import { Scopes } from './Scopes.tsx';
import './synth.css';
import { useWatchedSynth } from './watch.ts';

export function SynthDock({ synth, hasKeyboard }: { synth: SynthName; hasKeyboard: boolean }): ReactNode {
  useWatchedSynth(synth);
  return (
    <div className="synth-dock">
      <Scopes />
      {hasKeyboard && <Keyboard player={synth} />}
    </div>
  );
}
