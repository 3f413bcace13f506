/** What Windows saves plain text in, by the language of its user. Any other uses Windows-1252. */
const CODE_PAGES: [languages: RegExp, encoding: string][] = [
  [/^(cs|sk|pl|hu|sl|hr|bs|sq|ro|sr-Latn)\b/, 'windows-1250'],
  [/^(ru|uk|bg|be|mk|sr|kk)\b/, 'windows-1251'],
  [/^el\b/, 'windows-1253'],
  [/^(tr|az)\b/, 'windows-1254'],
  [/^he\b/, 'windows-1255'],
  [/^(ar|fa|ur)\b/, 'windows-1256'],
  [/^(et|lv|lt)\b/, 'windows-1257'],
  [/^vi\b/, 'windows-1258'],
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

/** Null if the bytes are not valid UTF-8. */
function strictUtf8(bytes: Uint8Array): string | null {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/** Without a byte-order mark, the zero byte of a first character in ASCII gives UTF-16 away. */
function utf16Of([first, second]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : null;
}

/** An editor that saves in a code page leaves a declaration of Unicode as it was, so that counts for nothing. */
function declaredCodePage(text: string): string | null {
  const label = /^\s*<\?xml\s[^>]{0,100}?encoding\s*=\s*["']([\w-]+)/i.exec(text)?.[1];
  try {
    // Java has names of its own for those of Windows.
    const { encoding } = new TextDecoder(label?.replace(/^(cp|ms)932$/i, 'shift_jis'));
    return encoding.startsWith('utf') ? null : encoding;
  } catch {
    return null;
  }
}

function isMostlyUtf8(bytes: Uint8Array, text: string): boolean {
  const countOf = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  const isMarked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return isMarked || countOf(/[\u0080-\ufffc]/g) > 2 * countOf(/\ufffd/g);
}

/** Ask only when it is needed: the first look at the locale loads its calendars, which takes tens of milliseconds. */
function codePageOf(locale: string = new Intl.DateTimeFormat().resolvedOptions().locale): string {
  return CODE_PAGES.find(([languages]) => languages.test(locale))?.[1] ?? 'windows-1252';
}

/**
 * Decodes a text file however it was saved: UTF-8 or UTF-16, marked or not, the code page that XML declares,
 * or else the user's.
 */
export function decodeTextWithDoubt(bytes: Uint8Array, locale?: string): DecodedText {
  const utf16 = utf16Of(bytes);
  const unicode = utf16 ? decode(utf16, bytes) : strictUtf8(bytes);
  if (unicode !== null) return { text: unicode, doubt: null };

  const text = decode('utf-8', bytes);
  const declared = declaredCodePage(text);
  if (declared) return { text: decode(declared, bytes), doubt: null };
  if (isMostlyUtf8(bytes, text)) return { text, doubt: 'some of its letters are damaged' };
  const encoding = codePageOf(locale);
  return {
    text: decode(encoding, bytes),
    doubt: `it was read as ${encoding}; if its names look wrong, save it as UTF-8`,
  };
}

export function decodeText(bytes: Uint8Array): string {
  return decodeTextWithDoubt(bytes).text;
}

/** The number of the line that holds a position. */
export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n?|\n/).length;
}
