import { CONTROLLERS } from './events.ts';

/** Controllers 0 to 31 have their low seven bits so many numbers higher. */
export const FINE_OFFSET = 32;
/** The volume that General MIDI starts at, and that therefore changes nothing. */
const USUAL_VOLUME = 100 / 127;

/** What the wheels, pedals and sliders of one MIDI channel are set to. */
export class ChannelState {
  /** By number, from 0 to 1. NaN until one is first moved. */
  readonly controllers = new Float64Array(128);
  readonly keyPressures = new Float64Array(128);
  /** From -1 to 1. */
  bend = 0;
  /** In semitones. NaN leaves it to the instrument. */
  bendRange = NaN;
  pressure = 0;
  /** With 128 for each bank. NaN leaves it to the instrument. */
  program = NaN;
  readonly #coarse = new Uint8Array(FINE_OFFSET);
  #entersBendRange = false;

  constructor() {
    this.reset();
  }

  /** Of volume and expression, on General MIDI's square law. */
  get gain(): number {
    return (
      ((this.positionOf(CONTROLLERS.volume, USUAL_VOLUME) / USUAL_VOLUME) *
        this.positionOf(CONTROLLERS.expression, 1)) **
      2
    );
  }

  get pan(): number {
    return Math.max(-1, (127 * this.positionOf(CONTROLLERS.pan, 64 / 127) - 64) / 63);
  }

  positionOf(controller: number, unmoved = 0): number {
    const position = this.controllers[controller];
    return Number.isNaN(position) ? unmoved : position;
  }

  isPedalDown(controller: number): boolean {
    return this.controllers[controller] >= 0.5;
  }

  move(controller: number, position: number): void {
    const [bits, coarse] = [Math.round(127 * position), controller - FINE_OFFSET];
    this.controllers[controller] = position;
    if (controller < FINE_OFFSET) this.#coarse[controller] = bits;
    else if (coarse < FINE_OFFSET && !Number.isNaN(this.controllers[coarse]))
      this.controllers[coarse] = (128 * this.#coarse[coarse] + bits) / 16_383;

    if (controller >= CONTROLLERS.unregisteredFine && controller <= CONTROLLERS.registered)
      this.#entersBendRange =
        controller >= CONTROLLERS.registeredFine &&
        this.controllers[CONTROLLERS.registered] === 0 &&
        this.controllers[CONTROLLERS.registeredFine] === 0;
    else if (this.#entersBendRange && controller === CONTROLLERS.dataEntry) this.bendRange = bits;
    else if (this.#entersBendRange && coarse === CONTROLLERS.dataEntry)
      this.bendRange = this.#coarse[coarse] + bits / 100;
  }

  choose(program: number): void {
    this.program = 128 * this.#coarse[CONTROLLERS.bank] + program;
  }

  /** As the controller of that name does, which leaves the mix and the program. */
  resetControllers(): void {
    const [volume, pan] = [this.controllers[CONTROLLERS.volume], this.controllers[CONTROLLERS.pan]];
    this.controllers.fill(NaN);
    [this.controllers[CONTROLLERS.volume], this.controllers[CONTROLLERS.pan]] = [volume, pan];
    this.keyPressures.fill(0);
    this.bend = this.pressure = 0;
    this.#entersBendRange = false;
  }

  reset(): void {
    this.controllers.fill(NaN);
    this.#coarse.fill(0);
    this.resetControllers();
    this.bendRange = this.program = NaN;
  }
}
