/** What Windows saves plain text in, by the language of its user. Any other uses Windows-1252. */
const CODE_PAGES: [languages: RegExp, encoding: string][] = [
  [/^(cs|sk|pl|hu|sl|hr|ro)\b/, 'windows-1250'],
  [/^(ru|uk|bg|be|mk|sr)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^tr\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa)\b/, 'windows-1256'],
  [/^(et|lv|lt)\b/, 'windows-1257'],
  [/^th\b/, 'windows-874'],
  [/^ja\b/, 'shift_jis'],
  [/^ko\b/, 'euc-kr'],
  [/^zh-(TW|HK|Hant)\b/, 'big5'],
  [/^zh\b/, 'gbk'],
];

export interface DecodedText {
  text: string;
  /** A cause for a warning, if the file did not show its encoding. */
  doubt: string | null;
}

function decode(encoding: string, bytes: Uint8Array): string {
  // Some releases of Node read Windows-1252 as Latin-1 unless they are asked to stream.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Decodes a text file however it was saved: UTF-8 or UTF-16, marked or not, or else the user's code page. */
export function decodeTextWithDoubt(
  bytes: Uint8Array,
  locale: string = new Intl.DateTimeFormat().resolvedOptions().locale,
): DecodedText {
  const [first, second] = bytes;
  // Without a byte-order mark, the zero byte of a first character in ASCII gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return { text: decode('utf-16le', bytes), doubt: null };
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return { text: decode('utf-16be', bytes), doubt: null };
  const text = decode('utf-8', bytes);
  if (isUtf8(bytes)) return { text, doubt: null };

  const [broken, whole] = [/\ufffd/g, /[\u0080-\ufffc]/g].map(
    (pattern) => text.length - text.replace(pattern, '').length,
  );
  if (whole > 2 * broken) return { text, doubt: 'some of its letters are damaged' };
  const encoding = CODE_PAGES.find(([languages]) => languages.test(locale))?.[1] ?? 'windows-1252';
  return {
    text: decode(encoding, bytes),
    doubt: `it was read as ${encoding}; if its names look wrong, save it as UTF-8`,
  };
}

export function decodeText(bytes: Uint8Array): string {
  return decodeTextWithDoubt(bytes).text;
}
