import { InputError } from '#engine/errors.ts';
import type { Span } from '#engine/project/document.ts';
import { copySpan, paste, type PasteOptions } from '#engine/project/edits/clipboard.ts';
import { deleteSpan } from '#engine/project/edits/spans.ts';
import type { Session } from './session.ts';

/** An empty selection leaves the clipboard as it is. */
export function copyToClipboard(session: Session, span: Span): void {
  session.clipboard = copySpan(session.project, span) ?? session.clipboard;
}

export function cutToClipboard(session: Session, span: Span, closesGap: boolean): Span | null {
  const copied = copySpan(session.project, span);
  const selection = session.change('Cut', (draft) => deleteSpan(draft, span, closesGap));
  session.clipboard = copied ?? session.clipboard;
  return selection;
}

export function pasteFromClipboard(session: Session, span: Span, options: PasteOptions): Span | null {
  const { clipboard } = session;
  if (!clipboard) throw new InputError('There is nothing to paste');
  return session.change('Paste', (draft) => paste(draft, clipboard, span, options));
}
