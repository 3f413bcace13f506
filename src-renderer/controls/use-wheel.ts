import { type RefObject, useEffect, useEffectEvent } from 'react';

/** React's own wheel listeners are passive, and so cannot keep the browser from zooming or scrolling the page. */
export function useWheel(
  target: RefObject<HTMLElement | null>,
  listener: (event: WheelEvent, box: DOMRect) => void,
): void {
  const onWheel = useEffectEvent(listener);
  useEffect(() => {
    const [element, listening] = [target.current!, new AbortController()];
    element.addEventListener(
      'wheel',
      (event) => {
        event.preventDefault();
        onWheel(event, element.getBoundingClientRect());
      },
      { passive: false, signal: listening.signal },
    );
    return () => listening.abort();
  }, [target]);
}
