import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { compileFunction } from 'node:vm';
import { decibelsToGain, gainToDecibels } from '#engine/dsp/decibels.ts';
import { fillSteps, readSteps } from '#engine/operations/steps.ts';
import { describePlugin, type PluginDescription } from '#engine/plugins/description.ts';
import { type Behaviour, extensionOf } from '#engine/plugins/extensions.ts';
import { type Guard, guarded } from '#engine/plugins/guarded.ts';
import { type Extensions, install } from '#engine/plugins/installed.ts';
import type * as Api from '../../plugins/waveloom.d.ts';
import type { Beacon } from './beacon.ts';
import { compile, faultOf, placeOfFault, type PluginCode, type PluginFault } from './compile.ts';

const API: typeof Api = {
  defineEffect: (effect) => ({ ...effect, kind: 'effect' }),
  defineUnit: (unit) => ({ ...unit, kind: 'unit' }),
  defineOperation: (operation) => ({ ...operation, kind: 'operation' }),
  defineAnalyzer: (analyzer) => ({ ...analyzer, kind: 'analyzer' }),
  readSteps,
  fillSteps,
  decibelsToGain,
  gainToDecibels,
};

export type Examination = { script: string; description: PluginDescription } | { fault: PluginFault };

function evaluate({ path, script }: PluginCode): unknown {
  const module = { exports: {} as { default?: unknown } };
  const require = (name: string): unknown => (name === 'waveloom' ? API : createRequire(path)(name));
  const run = compileFunction(script, ['module', 'exports', 'require'], { filename: path });
  (run as (...scope: unknown[]) => void)(module, module.exports, require);
  return module.exports.default ?? module.exports;
}

/** Runs plugins in this thread. */
export class PluginRuntime {
  readonly #beacon: Beacon;
  readonly #onFault: (serial: number, fault: PluginFault) => void;
  #loaded = new Map<number, Partial<Extensions>>();

  constructor(beacon: Beacon, onFault: (serial: number, fault: PluginFault) => void) {
    this.#beacon = beacon;
    this.#onFault = onFault;
  }

  /** Compiles a file and runs it, to see what it declares. */
  async examine(serial: number, path: string, text: string): Promise<Examination> {
    try {
      const script = await compile(text);
      this.#beacon.show(serial);
      return { script, description: describePlugin(evaluate({ serial, path, script })) };
    } catch (error) {
      return { fault: faultOf(error, path) };
    } finally {
      this.#beacon.show(0);
    }
  }

  /** These are now all the plugins. One that has not changed stays the same object, so its units keep running. */
  use(codes: readonly PluginCode[]): void {
    this.#loaded = new Map(
      codes.map((code) => [code.serial, this.#loaded.get(code.serial) ?? this.#load(code)]),
    );
    install([...this.#loaded.values()]);
  }

  #load(code: PluginCode): Partial<Extensions> {
    const guard = this.#guardOf(code);
    guard.enter();
    try {
      const exported = evaluate(code);
      const description = describePlugin(exported);
      return extensionOf(description, guarded(description, exported as Behaviour, guard));
    } catch (error) {
      guard.blame(error);
      return {};
    } finally {
      guard.leave();
    }
  }

  #guardOf({ serial, path }: PluginCode): Guard {
    return {
      enter: () => this.#beacon.show(serial),
      leave: () => this.#beacon.show(0),
      blame: (error) => {
        const fault = faultOf(error, path);
        this.#onFault(serial, fault);
        return new Error(placeOfFault(basename(path), fault), { cause: error });
      },
    };
  }
}
