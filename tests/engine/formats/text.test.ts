import { expect, test } from 'vitest';
import { safeFileStem } from '#engine/formats/file-names.ts';
import { decodeText, decodeTextWithDoubt } from '#engine/formats/text.ts';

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
