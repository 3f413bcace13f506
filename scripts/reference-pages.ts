import { format, resolveConfig } from 'prettier';
import { shortcutReference } from './shortcut-reference.ts';
import { unitReference } from './unit-reference.ts';

export interface ReferencePage {
  path: URL;
  text(): Promise<string>;
}

/** The pages of the manual that are written from the declarations. */
export const REFERENCE_PAGES = Object.entries({ units: unitReference, shortcuts: shortcutReference }).map(
  ([name, write]): ReferencePage => {
    const path = new URL(`../docs/${name}.md`, import.meta.url);
    return {
      path,
      text: async () => format(await write(), { ...(await resolveConfig(path)), parser: 'markdown' }),
    };
  },
);
