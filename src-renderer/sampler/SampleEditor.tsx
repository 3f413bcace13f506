import { type PointerEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { FrameRange, Frames } from '#engine/quantities.ts';
import { clamp } from '#engine/units/parameter.ts';
import { describeSample, ZONE_PARAMETERS, type ZoneValues } from '#engine/units/sampler/zone.ts';
import { call } from '#renderer/app/host/client.ts';
import { formatRate } from '#renderer/app/text.ts';
import { Canvas, hairline, type Surface } from '#renderer/controls/Canvas.tsx';
import { startDrag } from '#renderer/controls/drag.ts';
import { useWheel } from '#renderer/controls/use-wheel.ts';
import { changeZones, type PlacedZone } from './sampler-state.ts';

type Place = 'start' | 'end' | 'loopStart' | 'loopEnd' | 'releaseStart';

const COLUMNS = 2048;
const FEWEST_FRAMES: Frames = 64;
const ZOOM_PER_PIXEL = 0.004;
/** Of the narrowest view, what the longest label of a marker takes. */
const LABEL_SHARE = 0.08;

interface Outline extends FrameRange {
  extremes: number[];
}

/** Only those that are in use. */
function placesOf(zone: ZoneValues, frames: Frames): Partial<Record<Place, Frames>> {
  const end = Math.min(zone.end || frames, frames);
  return {
    start: zone.start,
    end,
    ...(zone.loop !== 'off' &&
      !zone.oneShot && { loopStart: zone.loopStart, loopEnd: Math.min(zone.loopEnd || end, end) }),
    ...(zone.releaseStart > 0 && { releaseStart: zone.releaseStart }),
  };
}

function limitsOf(place: Place, places: ReturnType<typeof placesOf>, frames: Frames): [Frames, Frames] {
  const { start = 0, end = frames, loopStart = 0, loopEnd = end } = places;
  const limits: Record<Place, [Frames, Frames]> = {
    start: [0, end - 1],
    end: [start + 1, frames],
    loopStart: [0, loopEnd - 2],
    loopEnd: [loopStart + 2, end],
    releaseStart: [1, end - 1],
  };
  return limits[place];
}

/** A label lies inside the range that its marker bounds, unless it would then leave the view. */
function labelSideOf(place: Place, shareOfView: number): 'left' | 'right' {
  const isEnd = place === 'end' || place === 'loopEnd';
  return shareOfView > (isEnd ? LABEL_SHARE : 1 - LABEL_SHARE) ? 'left' : 'right';
}

/** The last one stays, stretched to the view, until the next has come. */
function useOutline(sample: string, { start, end }: FrameRange): Outline | null {
  const [outline, setOutline] = useState<Outline | null>(null);
  useEffect(() => {
    let isWanted = true;
    const ask = (): void =>
      // A sample whose audio is missing has been reported with its project, and is drawn empty.
      void call('sampleOutline', {
        sample,
        range: { start, end },
        columns: Math.min(COLUMNS, end - start),
      }).then(
        (extremes) => isWanted && setOutline({ start, end, extremes }),
        () => undefined,
      );
    const timer = setTimeout(ask, 30);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [sample, start, end]);
  return outline;
}

/** Scaled to its own peak. */
function drawOutline(surface: Surface, { start, end, extremes }: Outline, view: FrameRange): void {
  const { context, width, height, palette } = surface;
  const reach = (0.44 * height) / Math.max(1e-3, ...extremes.map(Math.abs));
  const columns = extremes.length / 2;
  const xOf = (column: number): number =>
    (width * (start + (column * (end - start)) / columns - view.start)) / (view.end - view.start);
  context.fillStyle = palette('track-teal');
  for (let column = 0; column < columns; column++) {
    const [left, low, high] = [Math.floor(xOf(column)), extremes[2 * column], extremes[2 * column + 1]];
    context.fillRect(
      left,
      height / 2 - high * reach,
      Math.max(1, Math.floor(xOf(column + 1)) - left),
      Math.max(hairline(surface), (high - low) * reach),
    );
  }
}

/** Its key is to be the sample, so that the view starts anew with each. The wheel zooms, and with Shift scrolls. */
export function SampleEditor({ zone }: { zone: PlacedZone }): ReactNode {
  const { name, frames, sampleRate } = describeSample(zone.values.sample);
  const [view, setView] = useState<FrameRange>({ start: 0, end: frames });
  const outline = useOutline(zone.values.sample, view);
  const places = placesOf(zone.values, frames);
  const shown = view.end - view.start;
  const shareOf = (frame: Frames): number => (frame - view.start) / shown;
  const spanOf = (from: Frames, to: Frames): object => ({
    left: `${100 * clamp(shareOf(from), 0, 1)}%`,
    right: `${100 * clamp(1 - shareOf(to), 0, 1)}%`,
  });
  const move = (place: Place, to: number): void =>
    changeZones([zone], () => ({ [place]: Math.round(clamp(to, ...limitsOf(place, places, frames))) }));

  const area = useRef<HTMLDivElement>(null);
  useWheel(area, ({ clientX, deltaX, deltaY, shiftKey }, { left, width }) => {
    const length = shiftKey
      ? shown
      : Math.round(clamp(shown * Math.exp(deltaY * ZOOM_PER_PIXEL), Math.min(FEWEST_FRAMES, frames), frames));
    const start =
      view.start + ((clientX - left) * (shown - length) + (deltaX + (shiftKey ? deltaY : 0)) * shown) / width;
    const first = Math.round(clamp(start, 0, frames - length));
    setView({ start: first, end: first + length });
  });

  function drag(press: PointerEvent, place: Place): void {
    const framesPerPixel = shown / press.currentTarget.parentElement!.clientWidth;
    if (press.button === 0)
      startDrag(
        press,
        { onMove: ({ clientX }) => move(place, places[place]! + (clientX - press.clientX) * framesPerPixel) },
        0,
      );
  }

  return (
    <div ref={area} className="sample-editor">
      <Canvas
        role="img"
        aria-label={`Waveform of ${name}`}
        draw={(surface) => outline && drawOutline(surface, outline, view)}
      />
      {places.loopStart !== undefined && (
        <div className="sample-loop" style={spanOf(places.loopStart, places.loopEnd!)} />
      )}
      <div className="sample-unplayed" style={spanOf(0, places.start!)} />
      <div className="sample-unplayed" style={spanOf(places.end!, frames)} />
      {(Object.entries(places) as [Place, Frames][]).map(
        ([place, frame]) =>
          frame >= view.start &&
          frame <= view.end && (
            <div
              key={place}
              role="slider"
              tabIndex={0}
              className="sample-marker"
              data-place={place}
              data-label-side={labelSideOf(place, shareOf(frame))}
              aria-label={`${ZONE_PARAMETERS[place].label} marker`}
              aria-valuenow={frame}
              aria-valuemax={frames}
              style={{ left: `${100 * shareOf(frame)}%` }}
              onPointerDown={(press) => drag(press, place)}
              onKeyDown={({ key }) =>
                ['ArrowLeft', 'ArrowRight'].includes(key) &&
                move(place, frame + (key === 'ArrowLeft' ? -1 : 1))
              }
            >
              <span>{ZONE_PARAMETERS[place].label}</span>
            </div>
          ),
      )}
      <span className="sample-facts figures ellipsis">
        {name} · {formatRate(sampleRate)} · {(frames / sampleRate).toFixed(2)} s
      </span>
    </div>
  );
}
