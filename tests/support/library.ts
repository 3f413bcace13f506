export const ALL_TRACKS = {
  text: '',
  bpm: [null, null],
  integratedLufs: [null, null],
  duration: [null, null],
  key: null,
  mixesWith: null,
  sort: { column: 'name', isDescending: false },
};
