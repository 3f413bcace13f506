import { type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  /** Returns false to refuse the text, which then stays for the user to correct. */
  onCommit: (text: string) => boolean | void;
}

/** Shows `value` until the user types. Enter or leaving commits the text, and Escape drops it. */
export function DraftInput({ value, onCommit, ...props }: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; isRefused: boolean } | null>(null);
  const untouched = useRef<HTMLInputElement | null>(null);
  // New text would lose the selection, and typing would then add to it.
  useLayoutEffect(() => untouched.current?.select(), [value]);

  return (
    <input
      spellCheck={false}
      autoComplete="off"
      {...props}
      value={draft?.text ?? value}
      aria-invalid={draft?.isRefused}
      onChange={(event) => {
        untouched.current = null;
        setDraft({ text: event.target.value, isRefused: false });
      }}
      onFocus={(event) => (untouched.current = event.target).select()}
      onBlur={() => {
        untouched.current = null;
        if (draft && !draft.isRefused) onCommit(draft.text);
        setDraft(null);
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        const input = event.currentTarget;
        if (draft) event.preventDefault();
        if (event.key === 'Enter' && draft && onCommit(draft.text) === false)
          return setDraft({ ...draft, isRefused: true });
        setDraft(null);
        // Outside a dialog, the keyboard goes back to the shortcuts once the draft is gone.
        if (!input.form) setTimeout(() => input.blur());
      }}
    />
  );
}
