import { parentPort, workerData } from 'node:worker_threads';
import { type Piece, PieceConverter } from '#engine/dsp/piece-converter.ts';
import type { Hertz } from '#engine/quantities.ts';

const { fromRate, toRate } = workerData as Record<'fromRate' | 'toRate', Hertz>;
const converter = new PieceConverter(fromRate, toRate);

parentPort!.on('message', (piece: Piece) => {
  converter.convert(piece);
  parentPort!.postMessage(
    piece,
    piece.samples.map(({ buffer }) => buffer as ArrayBuffer),
  );
});
parentPort!.postMessage('ready');
