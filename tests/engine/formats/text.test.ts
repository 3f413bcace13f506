import { expect, test } from 'vitest';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { parseJson } from '#engine/formats/json.ts';
import { decodeText, decodeTextWithDoubt } from '#engine/formats/text.ts';
import { parseXml } from '#engine/formats/xml.ts';

const TEXT = 'Café – “take” 2';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16(TEXT)],
  ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16()],
  ['Windows-1252', Buffer.from('Caf\xe9 \x96 \x93take\x94 2', 'latin1')],
])('text saved as %s reads the same', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test.each([
  ['../../etc/passwd', '_.._etc_passwd'],
  ['What? Why: "this"', 'What_ Why_ _this_'],
  ['NUL', 'NUL_'],
  [' . ', 'Untitled'],
  ['é'.repeat(300), 'é'.repeat(115)],
])('a file name made from text %# is valid everywhere', (text, stem) => {
  expect(safeFileStem(text)).toBe(stem);
});

test.each([
  ['ru-RU', [0xc4, 0xe0], 'Да', 'windows-1251'],
  ['cs-CZ', [0xe8, 0x2e], 'č.', 'windows-1250'],
  ['ja-JP', [0x89, 0xb9], '音', 'shift_jis'],
  ['en-US', [0xe8, 0x2e], 'è.', 'windows-1252'],
  ['en-US', [...Buffer.from('Čížek'), 0xff], 'Čížek\ufffd', 'damaged'],
])('for a user in %s, the bytes %j are %s, with a warning', (locale, bytes, text, doubt) => {
  expect(decodeTextWithDoubt(Uint8Array.from(bytes), locale)).toEqual({
    text,
    doubt: expect.stringContaining(doubt),
  });
});

test.each([
  ['windows-1250', [0xe8, 0x9d], 'čť'],
  ['ISO-8859-2', [0xe8, 0xbb], 'čť'],
  ['Cp1251', [0xc4, 0xe0], 'Да'],
  ['MS932', [0x89, 0xb9], '音'],
  ['windows-1250', [...Buffer.from('čť')], 'čť'],
])('XML that declares %s has the bytes %j read as %s, for any user', (label, bytes, text) => {
  const head = `<?xml version="1.0" encoding='${label}'?>`;
  expect(decodeTextWithDoubt(Uint8Array.of(...Buffer.from(head), ...bytes), 'el-GR')).toEqual({
    text: head + text,
    doubt: null,
  });
});

test.each(['UTF-8', 'UTF-16', 'unheard-of'])("XML in the user's code page may still declare %s", (label) => {
  const text = `<?xml version="1.0" encoding="${label}"?><a>Café</a>`;
  expect(decodeTextWithDoubt(Buffer.from(text, 'latin1'), 'fr-FR').text).toBe(text);
});

test('a stray byte does not overrule the mark of UTF-8', () => {
  expect(decodeText(Uint8Array.of(...Buffer.from('\ufeff1.0 '), 0xe9))).toBe('1.0 \ufffd');
});

test.each(['\n', '\r\n', '\r'])('faults are found on their line where lines end in %j', (end) => {
  expect(() => parseJson(Buffer.from(['{', '"a": 1,', '"b": 0,5', '}'].join(end)))).toThrow('line 3 is');
  expect(() => parseXml(['', '<?xml version="1.0"?>', '<a>', '<b></c>', '</a>'].join(end))).toThrow(
    'line 4 is',
  );
  expect(() => parseXml(end)).toThrow('it is empty');
});
