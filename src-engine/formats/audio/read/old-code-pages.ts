import { decodeTextWithDoubt } from '#engine/formats/text.ts';

/**
 * Old tags claim to be Latin-1 and hold whatever the tagging program used. Their bytes are read again: as UTF-8 if
 * they are that, and else in the user's code page. Where that is the Western one, whole words of accented letters
 * give Cyrillic away.
 */
export function mendCodePage(text: string, locale?: string): string {
  if (/[^\p{ASCII}\x80-\xff]/u.test(text)) return text;
  const bytes = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const { text: decoded, doubt } = decodeTextWithDoubt(bytes, locale);
  const isCyrillic = doubt?.includes('1252') && /(?<![a-z])[\xc0-\xff]{3,}(?![a-z])/i.test(text);
  return isCyrillic ? new TextDecoder('windows-1251').decode(bytes) : decoded;
}
