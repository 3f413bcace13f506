import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DiagramWindow } from '../support/diagram-window.ts';
import { GROOVE_RATE, grooves } from '../support/grooves.ts';
import { noteEvents, writeSong } from '../support/midi.ts';
import { writeWav } from '../support/wav.ts';

async function editor(window) {
  const { page } = window;
  const pick = (name) => window.track(name).locator('.track-name').click();
  await window.menu('File', 'Load demo tracks');
  await window.track('Keys').waitFor();
  await pick('Keys');
  await window.press('Shift+G');
  await window.press('Control+Shift+F');
  for (const [name, start, end] of [
    ['Intro', 0, 0],
    ['Chorus', 8, 12],
  ]) {
    await window.select(start, end);
    await window.press('Control+b');
    await window.type('Marker name', name);
  }

  await pick('Bass');
  await window.select(0, 2);
  await window.press('Shift+Delete');
  await window.press('2');
  for (const [across, down] of [
    [0.3, 0.36],
    [0.42, 0.6],
    [0.5, 0.3],
    [0.85, 0.3],
  ]) {
    const { x, y } = await window.lanePoint('Bass', across, down);
    await page.mouse.click(x, y);
  }
  await window.press('1');
  await pick('Drums');
  await window.select(8, 12);
  await window.press('s');
  await window.select(1, 1);
  await window.type('Fade in value', '3 s');
  await window
    .field('Inspector')
    .last()
    .evaluate((inspector) => inspector.scrollTo(0, 0));
  await window.select(8, 12);
  await window.press('Space');
  await page.mouse.move(700, 20);
  await page.waitForTimeout(1500);
}

async function diagram(window) {
  const canvas = await DiagramWindow.open(window);
  await canvas.loadPreset('Keys', 'Electric piano');
  await canvas.select('Loudness');
  await window.page.mouse.move(700, 20);
  for (const key of 'adg') await window.page.keyboard.down(key);
  await window.page.waitForTimeout(500);
}

async function matrix(window) {
  await window.press('Alt+3');
  await window.button('AM/FM matrix').click();
  await window.button('Switch oscillator 2.2').click();
  await window.field('Row 2 modulation').getByText('AM').click();
  await window.type('Index 1.1 value', 1.5);
  await window.type('Level 3.1 value', -3);
  await window.press('Space');
  await window.page.mouse.move(700, 20);
  await window.page.waitForTimeout(800);
}

async function effects(window) {
  const { page } = window;
  await window.menu('File', 'Load demo tracks');
  await window.track('Keys').locator('.track-name').click();
  await window.select(6, 6);
  await window.press('Shift+P');
  await window.button('Pop piano').click();
  await window.button('Done').click();
  await window.button('Equalizer').click();
  await window.menu('Effects', 'Automate', 'Reverb', 'Reverb · Decay');
  const lane = page.locator('.automation-curve');
  await lane.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await lane.boundingBox();
  for (const [across, down] of [
    [0.1, 0.85],
    [0.4, 0.5],
    [0.7, 0.5],
    [0.9, 0.8],
  ])
    await page.mouse.click(x + across * width, y + down * height);
  await window.press('Space');
  await page.mouse.move(700, 20);
  await page.waitForTimeout(1500);
}

async function sampler(window) {
  await window.press('Alt+3');
  await window.menu('Instrument', 'Soft ensemble');
  await window.page.getByRole('listbox').getByRole('option').nth(2).click();
  await window.page.mouse.move(700, 20);
  for (const key of 'adg') await window.page.keyboard.down(key);
  await window.page.waitForTimeout(500);
}

async function notes(window) {
  const folder = mkdtempSync(join(tmpdir(), 'waveloom-screenshot-'));
  const chords = [
    [57, 60, 64, 69],
    [53, 57, 60, 67],
    [55, 60, 64, 67],
    [55, 59, 62, 71],
  ];
  const figure = (keys) =>
    [0, 1, 2, 3, 2, 1, 3, 2].flatMap((step) => noteEvents(keys[step], 30, 220, 0, 60 + 18 * step));
  await window.menu('File', 'Load demo tracks');
  await window.track('Keys').waitFor();
  await window.drop(writeSong(join(folder, 'Arpeggio.mid'), [...chords, ...chords].flatMap(figure)));
  await window.track('Arpeggio').waitFor();
  rmSync(folder, { recursive: true });
  const { x, y } = await window.lanePoint('Arpeggio', 0.1);
  await window.page.mouse.dblclick(x, y);
  await window.press('Control+Shift+F');
  await window.button('Play').click();
  await window.page.mouse.move(700, 20);
  await window.page.waitForTimeout(1500);
}

async function analyzer(window) {
  const folder = mkdtempSync(join(tmpdir(), 'waveloom-screenshot-'));
  for (const { style, bpm, samples } of grooves(2, 1))
    writeWav(
      join(folder, `${style[0].toUpperCase()}${style.slice(1)} ${Math.round(bpm)}.wav`),
      [samples],
      GROOVE_RATE,
    );
  await window.press('Alt+4');
  await window.button('Analyse demo tracks').click();
  await window.button('Dismiss').click();
  await window.drop(folder);
  await window.button('Dismiss').click();
  rmSync(folder, { recursive: true });
  await window.page.getByText('Mix.wav').dblclick();
  await window.page.mouse.move(700, 20);
  await window.page.waitForTimeout(4000);
}

async function plugins(window) {
  await window.button('Open the demo project').click();
  await window.track('Pad').waitFor();
  await window.menu('File', 'Plugins…');
  await window.button('Add the examples').click();
  await window.page.getByRole('checkbox', { name: 'Slew limiter' }).waitFor();
}

/** Each brings a fresh window to what the picture of its name shows. */
export const SCENES = { editor, diagram, matrix, effects, sampler, notes, analyzer, plugins };
