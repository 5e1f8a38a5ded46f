let audio: AudioContext | undefined;

function play(
  type: OscillatorType,
  frequency: number,
  startSeconds: number,
  seconds: number,
): void {
  audio ??= new AudioContext();
  const start = audio.currentTime + startSeconds;
  const tone = new OscillatorNode(audio, { type, frequency });
  tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
  tone.start(start);
  tone.stop(start + seconds);
}

/** A scanner beeps for any code that it can read, so a refusal needs a sound of its own. */
export function buzz(): void {
  play('square', 220, 0, 0.35);
}

export function chime(): void {
  play('triangle', 880, 0, 0.18);
  play('triangle', 1320, 0.18, 0.35);
}
