import * as z from 'zod';
import { InputError } from '#engine/errors.ts';
import { describeIssue } from '#engine/formats/json.ts';

export const PLUGIN_API_VERSION = 1;
export const PLUGIN_ID = /^[a-z][a-z\d.-]{0,47}$/;
export const PLUGIN_ID_RULE =
  'an id is up to 48 small letters, figures, hyphens and dots, and begins with a letter';

const MAX_KEYS = 64;

const label = z.string().min(1).max(100);
const named = { label, help: z.string().max(1000) };

function tableOf<Entry extends z.ZodType>(entry: Entry): z.ZodType<Record<string, z.output<Entry>>> {
  return z
    .record(z.string(), entry)
    .refine((table) => Object.keys(table).length <= MAX_KEYS, `there may be ${MAX_KEYS} at most`)
    .refine(
      (table) => Object.keys(table).every((key) => /^[a-z][a-zA-Z\d]{0,47}$/.test(key) && !(key in {})),
      'a key is up to 48 letters and figures, begins with a small letter, and is no property of every object',
    );
}

const numberSchema = z
  .object({
    kind: z.literal('number'),
    ...named,
    min: z.number(),
    max: z.number(),
    default: z.number(),
    unit: z.enum(['dB', 'LUFS', 'Hz', 'ms', 's', '%', '°', 'st', 'key', 'pan', '']).default(''),
    scale: z.enum(['linear', 'log', 'wide']).default('linear'),
    step: z.number().positive().optional(),
    isSetting: z.boolean().optional(),
  })
  .refine(({ min, max }) => min < max, 'min must be under max')
  .refine(({ min, max, default: value }) => value >= min && value <= max, 'default must lie from min to max')
  .refine(({ min, scale }) => scale !== 'log' || min > 0, 'a log scale needs a min above zero')
  .transform(({ step, ...rest }) => ({
    ...rest,
    step: step ?? Number(`1e${Math.ceil(Math.log10(rest.max - rest.min)) - 3}`),
  }));

const plainSchemas = [
  numberSchema,
  z
    .object({ kind: z.literal('choice'), ...named, choices: z.record(label, label), default: z.string() })
    .refine((choice) => Object.hasOwn(choice.choices, choice.default), 'default must be one of the choices'),
  z.object({ kind: z.literal('switch'), ...named, default: z.boolean() }),
] as const;

const parameters = tableOf(z.discriminatedUnion('kind', plainSchemas));
const ports = tableOf(z.object({ ...named, isStereo: z.boolean().optional() }));
const common = { id: z.string().regex(PLUGIN_ID, PLUGIN_ID_RULE), ...named };

const hasNoClash = (...tables: object[]): boolean => {
  const keys = tables.flatMap((table) => Object.keys(table));
  return new Set(keys).size === keys.length;
};

const descriptionSchema = z.discriminatedUnion('kind', [
  z
    .object({
      kind: z.literal('effect'),
      ...common,
      parameters,
      mix: z.number().min(0).max(1).optional(),
      widens: z.boolean().optional(),
    })
    .refine(
      (effect) => hasNoClash(effect.parameters, { in: 0, out: 0, mix: 0, bypass: 0 }),
      'every effect has in, out, mix and bypass, so no parameter may have those keys',
    ),
  z
    .object({
      kind: z.literal('unit'),
      ...common,
      family: z.enum(['Generator', 'Modulator', 'Operator', 'Filter']),
      inputs: ports,
      outputs: ports.refine((outputs) => Object.keys(outputs).length > 0, 'a unit needs an output'),
      parameters,
    })
    .refine(
      (unit) => hasNoClash(unit.inputs, unit.outputs, unit.parameters),
      'its inputs, outputs and parameters must all have different keys',
    ),
  z.object({
    kind: z.literal('operation'),
    ...common,
    reach: z.enum(['each', 'together', 'creates']),
    parameters: tableOf(
      z.discriminatedUnion('kind', [
        ...plainSchemas,
        z.object({ kind: z.literal('audio'), ...named, absentLabel: label }),
      ]),
    ),
  }),
  z.object({
    kind: z.literal('analyzer'),
    ...common,
    fields: tableOf(
      z.object({
        label,
        unit: z.enum(['Hz', 's', 'amplitude', 'share', 'dB', 'LUFS', 'LU', 'BPM', 'cents']).optional(),
      }),
    ),
  }),
]);

/** A plugin without its code: plain data, which is all that the host and the window know of it. */
export type PluginDescription = z.infer<typeof descriptionSchema>;

const ENTRY_POINTS = { effect: 'create', unit: 'create', operation: 'run', analyzer: 'start' };

/** Checks what a plugin's file exports. */
export function describePlugin(exported: unknown): PluginDescription {
  const declared = Object(exported) as Record<string, unknown>;
  if (!Object.hasOwn(ENTRY_POINTS, String(declared.kind)))
    throw new InputError(
      'its default export must come from defineEffect, defineUnit, defineOperation or defineAnalyzer',
    );
  if (declared.apiVersion !== PLUGIN_API_VERSION)
    throw new InputError(
      Number(declared.apiVersion) > PLUGIN_API_VERSION
        ? `it is for a newer Waveloom; this one has version ${PLUGIN_API_VERSION} of the plugin API`
        : `it must state "apiVersion: ${PLUGIN_API_VERSION}"`,
    );
  const parsed = descriptionSchema.safeParse(declared);
  if (!parsed.success) throw new InputError(describeIssue(parsed.error.issues[0]));
  const entryPoint = ENTRY_POINTS[parsed.data.kind];
  if (typeof declared[entryPoint] !== 'function') throw new InputError(`${entryPoint} must be a function`);
  return parsed.data;
}
