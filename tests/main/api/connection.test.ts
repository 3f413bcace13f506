import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyPatches } from '#engine/patches.ts';
import { startHost } from '../../support/host.ts';
import { checkAsyncProperty } from '../../support/property.ts';

test('a window that applies the patches has the state of the host', async () => {
  const { host, call, messages, project } = startHost();
  await host.importer.importDemo();
  await call('edit', { edit: { type: 'moveTrack', trackId: project().tracks[0].id, toIndex: 2 } });
  const patches = messages.flatMap((message) => message.patches ?? []);
  expect(applyPatches(messages[0].state, patches)).toEqual(host.state.current);
  expect(project().tracks.map(({ name }) => name)).toEqual(['Bass', 'Keys', 'Drums']);
});

test.each([
  ['constructor', {}, 'There is no command "constructor"'],
  ['edit', { edit: { type: 'setMaster', changes: { masterGainDb: 400 } } }, 'masterGainDb'],
  ['edit', { edit: { type: 'setTrack', trackId: 'gone', changes: {} } }, 'no longer in the project'],
  ['peakTile', { channelId: '../../secret', level: 0, index: 0 }, 'channelId'],
  ['seek', { to: NaN }, 'seek.to'],
])('a bad %s is refused and changes nothing', async (command, args, message) => {
  const { host, call } = startHost();
  const before = host.state.current;
  await expect(call(command, args)).rejects.toThrow(message);
  expect(host.state.current).toBe(before);
});

test('no message of any shape makes the host throw', async () => {
  const { connection } = startHost();
  const request = fc.record({
    id: fc.integer(),
    command: fc.constantFrom('edit', 'peakTile', 'cancelJob'),
    args: fc.anything(),
  });
  await checkAsyncProperty(
    fc.asyncProperty(fc.oneof(fc.anything(), request), async (message) => {
      await expect(connection.receive(message)).resolves.toBeUndefined();
    }),
  );
});
