export function exportRequest(folder, changes = {}) {
  return {
    files: 'mix',
    selection: null,
    folder,
    name: 'out',
    replace: true,
    format: 'wav',
    sampleRate: 48_000,
    channels: null,
    depth: '32f',
    dither: true,
    tags: {},
    ...changes,
  };
}
