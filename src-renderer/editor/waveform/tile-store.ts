import { create } from 'zustand';

/** Rises, once a frame at most, when lanes have more to draw. */
export const useTileVersion = create<number>(() => 0);

const stores = new Set<{ clear(): void }>();
let announcement = 0;

function announce(): void {
  announcement ||= requestAnimationFrame(() => {
    announcement = 0;
    useTileVersion.setState((version) => version + 1, true);
  });
}

/** The most recently used tiles. No request waits in line: a lane asks again when it is next drawn. */
export class TileStore<Tile> {
  readonly #tiles = new Map<string, Tile>();
  readonly #inFlight = new Set<string>();
  readonly #capacity: number;
  readonly #maxInFlight: number;

  constructor(capacity: number, maxInFlight: number) {
    this.#capacity = capacity;
    this.#maxInFlight = maxInFlight;
    stores.add(this.#tiles);
  }

  get(key: string): Tile | undefined {
    const tile = this.#tiles.get(key);
    if (tile !== undefined && this.#tiles.delete(key)) this.#tiles.set(key, tile);
    return tile;
  }

  /** `fetch` must not reject. */
  request(key: string, fetch: () => Promise<Tile>): void {
    if (this.#inFlight.has(key) || this.#inFlight.size >= this.#maxInFlight) return;
    this.#inFlight.add(key);
    void fetch().then((tile) => {
      this.#inFlight.delete(key);
      this.#tiles.set(key, tile);
      if (this.#tiles.size > this.#capacity) this.#tiles.delete(this.#tiles.keys().next().value!);
      announce();
    });
  }
}

/** For when channels that could not be read may have become readable. */
export function forgetTiles(): void {
  for (const store of stores) store.clear();
  announce();
}
