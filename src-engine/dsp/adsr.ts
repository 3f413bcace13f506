import type { Frames } from '#engine/quantities.ts';
import { EnvelopeSegment } from './envelope-segment.ts';

export interface AdsrShape {
  attack: Frames;
  peak: number;
  decay: Frames;
  sustain: number;
  /** How long the sustain lasts. Infinity waits for `release`. */
  hold: Frames;
  release: Frames;
}

type Stage = 'attack' | 'decay' | 'hold' | 'release' | 'idle';

/** A capacitor that charges towards a level well above the peak, as in analogue envelopes. */
const ATTACK_CURVATURE = 1.5;
/** A fall covers 60 dB in its time. */
const FALL_CURVATURE = Math.log(1000);

/** Each stage starts from the present level, so a gate may come or go at any time without a jump. */
export class Adsr extends EnvelopeSegment {
  stage: Stage = 'idle';
  level = 0;

  enter(stage: Stage, isExponential: boolean): void {
    this.stage = stage;
    this.start(this.level, !isExponential ? 0 : stage === 'attack' ? ATTACK_CURVATURE : FALL_CURVATURE);
  }

  advance(shape: AdsrShape, isExponential: boolean): number {
    switch (this.stage) {
      case 'attack':
        this.level = this.next(shape.peak, shape.attack);
        if (this.hasArrived) this.enter('decay', isExponential);
        break;
      case 'decay':
        this.level = this.next(shape.sustain, shape.decay);
        if (this.hasArrived) this.enter('hold', false);
        break;
      case 'hold':
        this.next(0, shape.hold);
        this.level = shape.sustain;
        if (this.hasArrived) this.enter('release', isExponential);
        break;
      case 'release':
        this.level = this.next(0, shape.release);
        if (this.hasArrived) this.stage = 'idle';
        break;
      case 'idle':
    }
    return this.level;
  }
}
