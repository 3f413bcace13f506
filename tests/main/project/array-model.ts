/**
 * The editor as plain arrays, with no clips. A track is a list of frames: `[left, right]`, or a hole where
 * there is no audio. Each method is what a user would expect of the edit of its name.
 */
export class ArrayModel {
  tracks;
  clipboard = null;

  constructor(tracks) {
    this.tracks = tracks.map((channels) => ({
      channels: channels.length,
      frames: Array.from(channels[0], (left, frame) => [left, channels.at(-1)[frame]]),
    }));
  }

  static read({ frames }, start, end) {
    return Array.from({ length: end - start }, (_, index) => frames[start + index]);
  }

  static replace(track, start, end, frames) {
    track.frames = [...ArrayModel.read(track, 0, start), ...frames, ...track.frames.slice(end)];
  }

  #each(rows, change) {
    for (const row of rows) change(this.tracks[row]);
  }

  delete({ start, end, rows }, closesGap) {
    this.#each(rows, (track) =>
      ArrayModel.replace(track, start, end, Array.from({ length: closesGap ? 0 : end - start })),
    );
  }

  silence({ start, end, rows }) {
    this.#each(rows, (track) => {
      const part = ArrayModel.read(track, start, end);
      const [first, last] = [part.findIndex(Boolean), part.findLastIndex(Boolean)];
      ArrayModel.replace(
        track,
        start,
        end,
        part.map((_, index) => (index >= first && index <= last ? [0, 0] : undefined)),
      );
    });
  }

  trim({ start, end, rows }) {
    if (end > start)
      this.#each(
        rows,
        (track) =>
          (track.frames = track.frames.map((frame, at) => (at >= start && at < end ? frame : undefined))),
      );
  }

  duplicate(span) {
    const copies = span.rows.map((row) => ({ ...this.tracks[row] }));
    const first = span.rows.length > 0 ? Math.max(...span.rows) + 1 : this.tracks.length;
    this.tracks.splice(first, 0, ...copies);
    this.trim({ ...span, rows: copies.map((_, index) => first + index) });
  }

  move(span, to) {
    this.#each(span.rows, (track) => {
      const lifted = ArrayModel.read(track, span.start, span.end);
      ArrayModel.replace(
        track,
        span.start,
        span.end,
        lifted.map(() => undefined),
      );
      ArrayModel.replace(track, to, to + lifted.length, lifted);
    });
  }

  setLength({ rows }, length) {
    this.#each(rows, (track) => {
      const kept = ArrayModel.read(track, 0, length);
      const last = kept.findLastIndex(Boolean);
      track.frames = kept.map((frame, at) => (at > last ? [0, 0] : frame));
    });
  }

  copy({ start, end, rows }) {
    if (end > start && rows.length > 0)
      this.clipboard = rows.map((row) => ({
        ...this.tracks[row],
        frames: ArrayModel.read(this.tracks[row], start, end),
      }));
  }

  paste({ start, end, rows }, mode, times) {
    const added = this.clipboard
      .slice(rows.length)
      .map(({ channels }) => this.tracks.push({ channels, frames: [] }) - 1);
    [...rows, ...added].forEach((row, index) => {
      const frames = Array.from(
        { length: times },
        () => this.clipboard[index % this.clipboard.length].frames,
      ).flat();
      ArrayModel.replace(this.tracks[row], start, mode === 'insert' ? end : start + frames.length, frames);
    });
  }

  removeTracks({ rows }) {
    this.tracks = this.tracks.filter((_, row) => !rows.includes(row));
  }

  /** Each track's left and right, up to its last audio. */
  sides() {
    return this.tracks.map(({ frames }) =>
      [0, 1].map((side) =>
        Float32Array.from(frames.slice(0, frames.findLastIndex(Boolean) + 1), (frame) => frame?.[side] ?? 0),
      ),
    );
  }
}
