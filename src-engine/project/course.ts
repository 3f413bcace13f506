import type { FrameRange, Frames } from '#engine/quantities.ts';

/**
 * The way that playback takes through the timeline. A "run" counts the frames played since Play and
 * only ever rises, so threads that agree on the course agree on where in the project each frame lies.
 */
export interface Course {
  startRun: Frames;
  /** The place on the timeline at `startRun`. */
  startPosition: Frames;
  /** Where playback stops, unless it loops. */
  end: Frames;
  /** The effects are heard out after that. */
  ringsOut: boolean;
  loop: FrameRange | null;
}

/** A loop that lies behind the playhead is never entered. */
function loopAhead({ loop, startPosition }: Course): FrameRange | null {
  return loop && loop.end > loop.start && startPosition < loop.end ? loop : null;
}

export function positionAt(course: Course, run: Frames): Frames {
  const straight = course.startPosition + run - course.startRun;
  const loop = loopAhead(course);
  return loop && straight >= loop.end
    ? loop.start + ((straight - loop.end) % (loop.end - loop.start))
    : straight;
}

/** How far the timeline can be read in one piece from `run` on. */
export function framesBeforeJump(course: Course, run: Frames): Frames {
  const loop = loopAhead(course);
  return loop ? loop.end - positionAt(course, run) : Infinity;
}

export function endRun(course: Course): Frames {
  return loopAhead(course) ? Infinity : course.startRun + Math.max(0, course.end - course.startPosition);
}

/** The same way up to `run`, and from there on with a new end and loop. */
export function divert(course: Course, run: Frames, goal: Pick<Course, 'end' | 'ringsOut' | 'loop'>): Course {
  return { startRun: run, startPosition: positionAt(course, run), ...goal };
}
