import { createRequire } from 'node:module';
import type open from 'open';

/** With the system's browser or file manager. In a bundle, `import` would not find this ES module's default export. */
export async function openExternally(target: string): Promise<void> {
  await (createRequire(import.meta.url)('open') as { default: typeof open }).default(target);
}
