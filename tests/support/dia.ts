const PACKAGE = 'str.rad.synthesizer.synth.some.where.';

/** The lines of a DiaSynth file. A unit is a class, its cables as [unit, port], and what else it needs. */
export function diaLines(units, channels = 1) {
  const head = ([name, , { channel = 0, tail = null } = {}], index) => [
    ...(name === 'OutputUnit' ? ['OUTPUT-UNIT', channel] : []),
    PACKAGE + name,
    `Jednotka č. ${index}`,
    `${index - 2} ${-index}`,
    ...(tail === null ? [] : [tail]),
  ];
  const cables = ([, leaving = []]) => [leaving.length, ...leaving.map((cable) => cable.join(' '))];
  return ['1.0', channels, units.length, ...units.flatMap(head), ...units.flatMap(cables)].map(String);
}

export function diaBytes(units, channels = 1) {
  return new TextEncoder().encode(`${diaLines(units, channels).join('\r\n')}\r\n`);
}

export const constant = (value, ...cables) => ['ConstantGenerator', cables, { tail: value }];
