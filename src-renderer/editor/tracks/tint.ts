import type { CSSProperties } from 'react';
import type { TrackColour } from '#engine/project/document.ts';

/** The style that gives the controls within an element a track's colour. */
export function tinted(colour: TrackColour): CSSProperties {
  return { '--control-colour': `var(--track-${colour})` } as CSSProperties;
}
