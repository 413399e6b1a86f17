/** Soft, bell-like notes, through Web Audio. */

/** A major pentatonic scale, in semitones: any notes of it sound well together. */
const SCALE = [0, 2, 4, 7, 9];
const LOWEST_HZ = 196;
const OCTAVES = 3;

/** With at most seven notes a second, each fading as below, their sum stays under a third of full scale. */
const NOTE_GAIN = 0.06;
const ATTACK_S = 0.012;
const FADE_S = 1.6;
const ECHO_S = 0.34;
const ECHO_GAIN = 0.3;
/** Takes the edge off high notes and their echoes. */
const CUTOFF_HZ = 2200;

export class Chimes {
  readonly #context = new AudioContext();
  readonly #input = new BiquadFilterNode(this.#context, { frequency: CUTOFF_HZ });

  constructor() {
    const context = this.#context;
    const echo = new DelayNode(context, { delayTime: ECHO_S });
    this.#input
      .connect(echo)
      .connect(new GainNode(context, { gain: ECHO_GAIN }))
      .connect(this.#input);
    this.#input.connect(new DynamicsCompressorNode(context)).connect(context.destination);
  }

  /** Plays a note: `height` from 0 (low) to 1 (high), `side` from -1 (left) to 1 (right). */
  play(height: number, side: number): void {
    const context = this.#context;
    const degree = Math.round(height * OCTAVES * SCALE.length);
    const octave = Math.floor(degree / SCALE.length);
    const frequency = LOWEST_HZ * 2 ** (octave + (SCALE[degree % SCALE.length] ?? 0) / 12);
    const tone = new OscillatorNode(context, { type: "triangle", frequency });
    const envelope = new GainNode(context, { gain: 0 });
    const now = context.currentTime;
    envelope.gain.setValueAtTime(0, now);
    envelope.gain.linearRampToValueAtTime(NOTE_GAIN, now + ATTACK_S);
    envelope.gain.exponentialRampToValueAtTime(NOTE_GAIN / 1000, now + FADE_S);
    const panner = new StereoPannerNode(context, { pan: side });
    tone.connect(envelope).connect(panner).connect(this.#input);
    tone.onended = () => panner.disconnect();
    tone.start(now);
    tone.stop(now + FADE_S);
  }

  close(): void {
    void this.#context.close();
  }
}
