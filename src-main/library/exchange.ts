import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { allFields } from '#engine/analysis/registry.ts';
import { decodeTextWithDoubt } from '#engine/formats/text.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import { namingFile } from '../describe-error.ts';
import type { Host } from '../host.ts';
import { readDocument } from '../storage/file-io.ts';
import { replaceFile } from '../storage/replace-file.ts';
import { savePathOf } from '../storage/save-path.ts';
import type { Catalogue } from './catalogue.ts';
import { blankEntry } from './update-entry.ts';

const ROWS_AT_A_TIME = 200;
const MAX_LIST_BYTES = 32 * 2 ** 20;
const csvColumns = (): string[] => [
  'name',
  'file',
  ...Object.keys(allFields()).filter((key) => key !== 'beats'),
  'measuredBpm',
  'missing',
  'error',
  'extras',
];

/** With the keys of `waveloom analyze --json`. */
function recordsOf(
  catalogue: Catalogue,
  ids: readonly number[],
): (Record<string, unknown> & { extras: string[][] })[] {
  return catalogue.rows(ids).map(({ id, name, path, bpm, isMissing, error }) => {
    const { values, extras } = catalogue.entriesWith('id', id)[0].findings;
    return {
      name,
      file: path,
      ...values,
      bpm,
      measuredBpm: values.bpm ?? null,
      missing: isMissing === 1,
      error,
      extras,
    };
  });
}

export async function exportLibrary(
  { library, state }: Host,
  { query, format, path: chosen }: ArgumentsOf<'exportLibrary'>,
): Promise<void> {
  const path = savePathOf(chosen, `.${format}`);
  const [ids, { stringify }] = await Promise.all([
    library.use((catalogue) => catalogue.find(query)),
    import('csv-stringify/sync'),
  ]);

  const columns = csvColumns();

  async function* pieces(): AsyncGenerator<string> {
    // The mark tells a spreadsheet that it is UTF-8.
    yield format === 'csv' ? `\ufeff${columns.join(',')}\r\n` : '[';
    for (let [start, written] = [0, 0]; start < ids.length; start += ROWS_AT_A_TIME) {
      const records = await library.use((catalogue) =>
        recordsOf(catalogue, ids.slice(start, start + ROWS_AT_A_TIME)),
      );
      if (format === 'json')
        yield records.map((record) => `${written++ > 0 ? ',' : ''}\n${JSON.stringify(record)}`).join('');
      else
        yield stringify(
          records.map((record) => ({
            ...record,
            extras: record.extras.map((pair) => pair.join(': ')).join('; '),
          })),
          {
            columns,
            record_delimiter: 'windows',
            quoted_match: /[;\t\r\n]/,
            // Text that a spreadsheet would take for a formula gets an apostrophe, and a negative number does not.
            cast: { boolean: String, string: (text) => text.replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r])/, "'") },
          },
        );
      await setImmediate();
    }
    if (format === 'json') yield '\n]\n';
  }

  await namingFile(path, () =>
    replaceFile(path, async (sink) => {
      let at = 0;
      for await (const piece of pieces()) {
        sink.write(at, Buffer.from(piece));
        at += Buffer.byteLength(piece);
      }
    }),
  );
  state.notify('info', `Exported ${path}`);
}

/** Songs that an earlier import brought are not added again. */
export async function importLibrary({ library, state }: Host, path: string): Promise<void> {
  const { readDiaSynthLibrary } = await import('#engine/formats/diasynth-library.ts');
  const { text, doubt } = await namingFile(path, () =>
    decodeTextWithDoubt(readDocument(path, MAX_LIST_BYTES)),
  );
  const songs = await namingFile(path, () => readDiaSynthLibrary(text));
  const entries = songs.map(({ name, values, extras }) => ({
    ...blankEntry(null, name),
    fingerprint: `listed ${createHash('sha256')
      .update(JSON.stringify([name, values, extras]))
      .digest('base64url')}`,
    findings: { values, curves: {}, extras },
  }));
  await library.change((catalogue) => {
    const fresh = entries.filter(
      ({ fingerprint }) => catalogue.entriesWith('fingerprint', fingerprint).length === 0,
    );
    catalogue.store(fresh);
    state.notify('info', `${path}: ${fresh.length} of its ${songs.length} songs were new to the library`);
  });
  if (doubt) state.notify('warning', `${path}: ${doubt}`);
}
