import { type ComponentProps, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { type Palette, useTheme } from '#renderer/app/theme.ts';

/** Drawing is in device pixels, so that edges are crisp. Multiply a length in CSS pixels by `ratio`. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  ratio: number;
  palette: Palette;
}

export function setFont({ context, ratio, palette }: Surface, cssPixels: number, weight = 400): void {
  context.font = `${weight} ${cssPixels * ratio}px ${palette('font')}`;
}

/** The thinnest line that looks one CSS pixel wide and covers whole device pixels. */
export function hairline({ ratio }: Surface): number {
  return Math.max(1, Math.floor(ratio));
}

interface Props extends ComponentProps<'canvas'> {
  /** Runs on a cleared canvas after every render. */
  draw: (surface: Surface) => void;
}

/** CSS must give it a size. */
export function Canvas({ draw, ...props }: Props): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const [{ width, height, ratio }, setSize] = useState({ width: 0, height: 0, ratio: 1 });
  const { palette } = useTheme();

  useLayoutEffect(() => {
    const canvas = ref.current!;
    const listening = new AbortController();
    const measure = (): void => {
      const box = canvas.getBoundingClientRect();
      const [across, down] = [box.width, box.height].map((length) => Math.round(length * devicePixelRatio));
      setSize({ width: across, height: down, ratio: devicePixelRatio });
    };
    // A move to another display changes the ratio and nothing else.
    matchMedia(`(resolution: ${ratio}dppx)`).addEventListener('change', measure, listening);
    const observer = new ResizeObserver(measure);
    observer.observe(canvas);
    return () => {
      listening.abort();
      observer.disconnect();
    };
  }, [ratio]);

  useLayoutEffect(() => {
    const context = ref.current?.getContext('2d');
    if (!context || width === 0 || height === 0) return;
    context.reset();
    draw({ context, width, height, ratio, palette });
  });

  return <canvas ref={ref} width={width} height={height} {...props} />;
}
