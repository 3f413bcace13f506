import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Input } from 'midi';
import { messageOf } from '#engine/errors.ts';
import { MidiParser } from '#engine/formats/midi/messages.ts';
import type { MidiSource } from './midi-source.ts';

const ALSA_SEQUENCER = '/dev/snd/seq';

function createInput(): Input {
  const midi = createRequire(import.meta.url)('midi') as { Input: typeof Input };
  return new midi.Input();
}

function namesOfPorts(input: Input): string[] {
  return Array.from({ length: input.getPortCount() }, (_, port) => input.getPortName(port));
}

/** ALSA puts the client first and the port's address last, and Windows a number last. These change. */
function stemOf(portName: string): string {
  if (process.platform === 'linux') return portName.replace(/^[^:]*:(.+) \d+:\d+$/, '$1');
  return process.platform === 'win32' ? portName.replace(/ \d+$/, '') : portName;
}

/** The inputs of ALSA's sequencer, Core MIDI or Windows, through RtMidi. */
export class SystemPorts {
  /** Null while it works. */
  fault: string | null = null;
  #lister: Input | null = null;

  list(): MidiSource[] {
    try {
      if (process.platform === 'linux' && !existsSync(ALSA_SEQUENCER))
        throw new Error(`there is no ${ALSA_SEQUENCER}`);
      const keys = namesOfPorts((this.#lister ??= createInput()));
      this.fault = null;
      return keys.map((key, port) => {
        const earlier = keys.slice(0, port);
        const twins = earlier.filter((other) => stemOf(other) === stemOf(key)).length;
        return sourceOf(
          key,
          twins === 0 ? stemOf(key) : `${stemOf(key)} (${twins + 1})`,
          earlier.filter((other) => other === key).length,
        );
      });
    } catch (error) {
      this.fault = messageOf(error).split('\n')[0];
      return [];
    }
  }
}

/** `skipped` counts the ports before it that have just the same name. */
function sourceOf(portName: string, name: string, skipped: number): MidiSource {
  return {
    name,
    key: `${portName} ${skipped}`,
    open(listener) {
      const [input, parser] = [createInput(), new MidiParser()];
      try {
        // System exclusive is ignored. The clock and active sensing are not.
        input.ignoreTypes(true, false, false);
        input.on('message', (_delta, bytes) => {
          for (const byte of bytes) {
            const message = parser.take(byte);
            if (message) listener.onMessage(message);
          }
        });
        // Ports are numbered anew whenever one comes or goes.
        input.openPort(
          namesOfPorts(input).flatMap((each, port) => (each === portName ? [port] : []))[skipped],
        );
        if (!input.isPortOpen()) throw new Error('another program is using it');
      } catch (error) {
        input.destroy();
        throw error;
      }
      return { close: () => input.destroy() };
    },
  };
}
