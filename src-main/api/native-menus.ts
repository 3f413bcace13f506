import * as z from 'zod';

/** A menu as the page describes it to the desktop shell. An entry with `groups` is a submenu. */
export const menuEntrySchema = z.object({
  label: z.string().max(5000),
  /** Such as "Mod+Shift+E". */
  chord: z.string().max(50).optional(),
  isEnabled: z.boolean(),
  isChecked: z.boolean().optional(),
  /** It is sent back when the entry is chosen. */
  id: z.int().optional(),
  get groups() {
    return z.array(z.array(menuEntrySchema).max(1000)).max(100).optional();
  },
});

export type MenuEntry = z.infer<typeof menuEntrySchema>;
