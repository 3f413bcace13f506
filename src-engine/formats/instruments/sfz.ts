import { InputError } from '#engine/errors.ts';
import { MAX_ZONES } from '#engine/limits.ts';
import { IMPORTED_LEVEL, type InstrumentPlan, listOf } from './instrument-plan.ts';
import { opcodesSetBy, SfzRegion } from './sfz-region.ts';
import { type ReadInclude, tokensOfSfz } from './sfz-text.ts';

/** Each inherits from those before it, and starts those after it afresh. */
const LEVELS = ['control', 'global', 'master', 'group', 'region'];

export function planSfz(text: string, readInclude: ReadInclude): InstrumentPlan {
  const scopes = LEVELS.map(() => new Map<string, string>());
  const regions: SfzRegion[] = [];
  const [unsupported, unreadable] = [new Set<string>(), new Set<string>()];
  let level = 1;

  function endScope(): void {
    if (LEVELS[level] !== 'region') return;
    if (regions.length === MAX_ZONES) throw new InputError(`it has more than ${MAX_ZONES} regions`);
    regions.push(new SfzRegion(new Map(scopes.flatMap((scope) => [...scope])), unreadable));
  }

  for (const token of tokensOfSfz(text, readInclude)) {
    if ('header' in token) {
      endScope();
      level = LEVELS.indexOf(token.header);
      if (level < 0) unsupported.add(`<${token.header}>`);
      else if (level > 0) for (const scope of scopes.slice(level)) scope.clear();
    } else if (level >= 0) {
      const opcodes = opcodesSetBy(token.opcode);
      if (!opcodes) unsupported.add(token.opcode.replaceAll(/\d+/g, 'N'));
      for (const opcode of opcodes ?? []) scopes[level].set(opcode, token.value);
    }
  }
  endScope();

  const firstSwitch = regions.map((region) => region.keySwitch).find((key) => key !== undefined);
  const heard = regions.filter((region) => region.playsAtFirst(firstSwitch));
  if (heard.length === 0) throw new InputError('it has no region with a sample');
  const bend = heard[0].bendRange;
  const leftOut = regions.filter(({ path }) => path).length - heard.length;
  return {
    zones: heard.map((region) => ({ sample: region.path, valuesFor: (facts) => region.valuesFor(facts) })),
    programs: {},
    layers: true,
    values: {
      level: IMPORTED_LEVEL,
      ...(bend !== undefined && { bend: Math.min(24, Math.abs(bend)) }),
    },
    warnings: [
      unsupported.size > 0 &&
        `these opcodes are not supported, and have no effect: ${listOf(unsupported, 40)}`,
      unreadable.size > 0 && `these values cannot be read, and have no effect: ${listOf(unreadable)}`,
      leftOut === 1 && 'a region that needs a key switch, a controller or legato is left out',
      leftOut > 1 && `${leftOut} regions that need a key switch, a controller or legato are left out`,
    ].filter((cause) => cause !== false),
  };
}
