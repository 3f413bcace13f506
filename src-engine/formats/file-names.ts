let collator: Intl.Collator | undefined;

/** Sorts "take 2" before "take 10". */
export function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return collator.compare(a, b);
}

/** Dot files, and what Windows and macOS leave in folders and archives. */
export function isHiddenName(name: string): boolean {
  return name.startsWith('.') || ['thumbs.db', 'desktop.ini', '__macosx'].includes(name.toLowerCase());
}

/** Most file systems allow 255 bytes in a name. This leaves room for a number and an extension. */
const MAX_STEM_BYTES = 230;

/** Makes any text the stem of a file name that is valid on Windows, macOS and Linux. */
export function safeFileStem(text: string): string {
  const cleaned = text.replaceAll(/[<>:"/\\|?*\p{Cc}]/gu, '_').replaceAll(/^[.\s]+|[.\s]+$/g, '');
  const { read } = new TextEncoder().encodeInto(cleaned, new Uint8Array(MAX_STEM_BYTES));
  return cleaned.slice(0, read).replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=$|\.)/i, '$1_') || 'Untitled';
}

export function isDiagramFileName(name: string): boolean {
  return /\.(wldiagram|dia|json)$/i.test(name);
}

export function isInstrumentFileName(name: string): boolean {
  return /\.(wlinstrument|sfz|sf2|sf3|xml)$/i.test(name);
}

export function isMidiFileName(name: string): boolean {
  return /\.(midi?|kar|rmi|smf)$/i.test(name);
}

/** What lies beside music in its folders. */
export function isCompanionFileName(name: string): boolean {
  return /\.(jpe?g|png|gif|webp|bmp|pdf|txt|nfo|log|cue|m3u8?|pls|lrc|sfv|md5|asd|pkf|reapeaks|json|xml|html?|url|midi?|sfz)$/i.test(
    name,
  );
}
