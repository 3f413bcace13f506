import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findProgram } from '../../scripts/system-packages.ts';
import { noteEvents, writeSong } from '../support/midi.ts';

/** `npm run test:midi`: RtMidi and ALSA's sequencer, under Debian's kernel in QEMU. It needs Debian on x86-64. */

const PROJECT = join(import.meta.dirname, '../..');
const PACKAGES = 'qemu-system-x86 busybox-static cpio alsa-utils xz-utils';
const MODULES = ['soundcore', 'snd', 'snd-timer', 'snd-seq-device', 'snd-seq'];
const SCALE = [60, 62, 64, 65, 67, 69, 71, 72];
const work = mkdtempSync(join(tmpdir(), 'waveloom-vm-'));
const root = join(work, 'root');
const shell = (command) =>
  execSync(command, { cwd: work, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

function copy(from, to = from) {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  cpSync(realpathSync(from), join(root, to), { recursive: true, dereference: true });
}

function copyLibrariesOf(binary) {
  for (const [library] of execFileSync('ldd', [binary], { encoding: 'utf8' }).matchAll(/\/\S+/g))
    copy(library);
}

/** The package is unpacked and not installed. */
function fetchKernel() {
  shell(`apt-get download ${/linux-image-\d\S+/.exec(shell('apt-cache depends linux-image-amd64'))[0]}`);
  shell(
    `dpkg-deb --fsys-tarfile linux-image-*.deb | tar x --wildcards './boot/vmlinuz*' '*/kernel/sound/soundcore*' '*/kernel/sound/core/*'`,
  );
  mkdirSync(join(root, 'modules'), { recursive: true });
  shell(
    `find lib usr -name '*.ko*' -exec cp {} root/modules \\; 2>/dev/null; find root/modules -name '*.xz' -exec unxz {} +`,
  );
  return join(work, 'boot', readdirSync(join(work, 'boot'))[0]);
}

function buildDisk() {
  copy(findProgram('busybox'), '/bin/busybox');
  for (const [program, name] of [
    [process.execPath, 'node'],
    [findProgram('aplaymidi'), 'aplaymidi'],
  ]) {
    copy(program, `/bin/${name}`);
    copyLibrariesOf(program);
  }
  copy('/usr/share/alsa/alsa.conf');
  for (const part of [
    'package.json',
    'dist/main',
    ...['midi', 'pkg-prebuilds', 'tslib'].map((name) => `node_modules/${name}`),
  ])
    copy(join(PROJECT, part), `/app/${part}`);
  copy(join(import.meta.dirname, 'guest.mjs'), '/app/guest.mjs');
  const controls = [
    { deltaTime: 0, type: 'controller', channel: 0, controllerType: 1, value: 99 },
    { deltaTime: 0, type: 'programChange', channel: 0, programNumber: 5 },
  ];
  writeSong(join(root, 'song.mid'), [...controls, ...SCALE.flatMap((key) => noteEvents(key, 20, 50))]);
  const init = [
    '#!/bin/busybox sh',
    '/bin/busybox --install -s /bin; mkdir /proc; mount -t proc proc /proc; mount -t devtmpfs dev /dev',
    ...MODULES.map((name) => `insmod /modules/${name}.ko`),
    'PATH=/bin node /app/guest.mjs',
    'poweroff -f',
  ];
  writeFileSync(join(root, 'init'), init.join('\n'), { mode: 0o755 });
  shell('cd root && find . | cpio --quiet -o -H newc > ../disk');
}

try {
  const isReady = ['qemu-system-x86_64', 'busybox', 'cpio', 'aplaymidi', 'unxz'].every((name) =>
    findProgram(name),
  );
  assert.ok(
    isReady && existsSync('/etc/debian_version'),
    `This test needs Debian, with these packages: ${PACKAGES}`,
  );
  const kernel = fetchKernel();
  buildDisk();
  const flags = [
    '-m',
    '1024',
    '-nic',
    'none',
    '-nographic',
    '-no-reboot',
    '-kernel',
    kernel,
    '-initrd',
    join(work, 'disk'),
    '-append',
    'console=ttyS0 quiet panic=-1',
  ];
  const printed = execFileSync('qemu-system-x86_64', flags, { encoding: 'utf8', timeout: 300_000 });
  const { devices, messages } = JSON.parse(
    /RESULT (.*)/.exec(printed)?.[1] ?? assert.fail(printed.slice(-3000)),
  );

  const [through, piano] = ['Midi Through Port-0', 'Stage piano'].map((name) => ({
    name,
    status: 'connected',
  }));
  assert.deepEqual(
    devices,
    [[], [through], [through, piano], [through]].map((list) => ({ devices: list, systemFault: null })),
  );
  const scale = SCALE.flatMap((key) => [
    [0x90, key, 127],
    [0x80, key, 0],
  ]);
  assert.deepEqual(messages, [[0xb0, 1, 99], [0xc0, 5, 0], ...scale, [0x92, 50, 90], [0x82, 50, 0]]);
  console.log(
    'Two ports connected by themselves, a scale arrived, and an unplugged keyboard let go of its note.',
  );
} finally {
  rmSync(work, { recursive: true, force: true });
}
