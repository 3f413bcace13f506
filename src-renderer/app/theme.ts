import { create } from 'zustand';
import { useHost } from './host/client.ts';

/** Reads a design token, such as "accent", for drawing on a canvas. */
export type Palette = (token: string) => string;

function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const known = new Map<string, string>();
  return (token) => {
    if (!known.has(token)) known.set(token, style.getPropertyValue(`--${token}`).trim());
    return known.get(token)!;
  };
}

/** The palette is replaced whenever canvases have to be drawn again in new colours or type. */
export const useTheme = create<{ palette: Palette }>(() => ({ palette: readPalette() }));

/** Returns the function that stops following. */
export function followThemeSetting(): () => void {
  const prefersLight = matchMedia('(prefers-color-scheme: light)');
  const apply = (): void => {
    const { theme } = useHost.getState().settings;
    document.documentElement.dataset.theme =
      theme === 'system' ? (prefersLight.matches ? 'light' : 'dark') : theme;
    useTheme.setState({ palette: readPalette() });
  };

  apply();
  const listening = new AbortController();
  prefersLight.addEventListener('change', apply, listening);
  document.fonts.addEventListener('loadingdone', apply, listening);
  const unsubscribe = useHost.subscribe(
    (now, before) => now.settings.theme !== before.settings.theme && apply(),
  );
  return () => {
    listening.abort();
    unsubscribe();
  };
}
