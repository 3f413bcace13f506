import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export function writePlugin(home, file, text) {
  mkdirSync(join(home, 'plugins'), { recursive: true });
  writeFileSync(join(home, 'plugins', file), text);
}

/** An effect whose line 8 is `sample`, an expression of `dry` and `gain`. */
export function effectText(sample = 'gain * dry', { id = 'scaler', key = 'amount', max = 2 } = {}) {
  return `import { defineEffect } from 'waveloom';
export default defineEffect({
  apiVersion: 1, id: '${id}', label: 'Scaler', help: '',
  parameters: { ${key}: { kind: 'number', label: 'Amount', help: '', min: 0, max: ${max}, default: 0.5 } },
  create: ({ channels }) => ({ process({ in: input, ${key}: knob, out }, frames: number) {
    for (let side = 0; side < channels; side++) for (let frame = 0; frame < frames; frame++) {
      const [dry, gain] = [input[side].at(frame), knob.at(frame)];
      out[side].write()[frame] = ${sample};
    }
  } }),
});`;
}

export const HANG = '(() => { for (;;); })()';
