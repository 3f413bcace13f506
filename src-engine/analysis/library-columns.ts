/** What the library's table can show and sort by. All but the name and the path are fields of analyzers. */
export const LIBRARY_COLUMNS = {
  name: { label: 'Name', width: 240, isText: true },
  title: { label: 'Title', width: 160, isText: true },
  artist: { label: 'Artist', width: 140, isText: true },
  album: { label: 'Album', width: 140, isText: true },
  genre: { label: 'Genre', width: 100, isText: true },
  duration: { label: 'Length', width: 76, isText: false },
  bpm: { label: 'BPM', width: 76, isText: false },
  key: { label: 'Key', width: 112, isText: true },
  integratedLufs: { label: 'LUFS', width: 68, isText: false },
  loudnessRange: { label: 'Range', width: 72, isText: false },
  truePeakDbtp: { label: 'True peak', width: 90, isText: false },
  peak: { label: 'Peak', width: 68, isText: false },
  rms: { label: 'RMS', width: 68, isText: false },
  pitchHz: { label: 'Pitch', width: 88, isText: false },
  bpmByEnergy: { label: 'Energy BPM', width: 104, isText: false },
  bpmByBands: { label: 'Bands BPM', width: 100, isText: false },
  bpmByCombTotal: { label: 'Comb total BPM', width: 124, isText: false },
  bpmByCombMean: { label: 'Comb mean BPM', width: 128, isText: false },
  encoding: { label: 'Encoding', width: 90, isText: true },
  sampleRate: { label: 'Rate', width: 80, isText: false },
  channels: { label: 'Channels', width: 88, isText: false },
  size: { label: 'Size', width: 80, isText: false },
  path: { label: 'Path', width: 320, isText: true },
};

export type LibraryColumn = keyof typeof LIBRARY_COLUMNS;
export const LIBRARY_COLUMN_KEYS = Object.keys(LIBRARY_COLUMNS) as LibraryColumn[];
