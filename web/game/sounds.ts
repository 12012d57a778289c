import type { Signal } from "@preact/signals";
import type { Client, ClientEvents, Pose } from "pailkit/client";

const MOST_AT_ONCE = 24;
/** A sound of volume 1 is heard this many blocks away. */
const RANGE = 16;

/** A tone that glides between frequencies, or noise through a filter that does. */
interface Cue {
  readonly wave: OscillatorType | "noise";
  readonly hertz: readonly number[];
  readonly seconds: number;
  /** It jumps from note to note. */
  readonly steps?: boolean;
}

/** The first family that matches a sound's id plays it. A note block at pitch 1 is F sharp. */
const FAMILIES: readonly (readonly [RegExp, Cue | null])[] = [
  [/^(music|ambient|weather\.rain)/, null],
  [/note_block\.(hat|snare)/, { wave: "noise", hertz: [5000], seconds: 0.08 }],
  [/note_block\.basedrum/, { wave: "sine", hertz: [150, 50], seconds: 0.15 }],
  [/note_block\.(bass|didgeridoo)/, { wave: "triangle", hertz: [92.5], seconds: 0.4 }],
  [
    /note_block\.(bell|chime|xylophone)|bell|amethyst/,
    { wave: "sine", hertz: [1480], seconds: 0.7 },
  ],
  [/note_block/, { wave: "triangle", hertz: [370], seconds: 0.5 }],
  [
    /levelup|challenge|totem/,
    { wave: "triangle", hertz: [523, 659, 784, 1047], seconds: 0.6, steps: true },
  ],
  [/experience|hit_player/, { wave: "sine", hertz: [1320], seconds: 0.25 }],
  [/pickup|pop|egg/, { wave: "sine", hertz: [300, 700], seconds: 0.09 }],
  [/explode|thunder|blast|dragon|wither/, { wave: "noise", hertz: [500, 40], seconds: 1.1 }],
  [/click|button|lever|plate|^ui/, { wave: "square", hertz: [900, 500], seconds: 0.04 }],
  [/hurt|death|attack|damage|fall/, { wave: "sawtooth", hertz: [220, 90], seconds: 0.16 }],
  [/teleport|portal|beacon|enchant/, { wave: "sine", hertz: [200, 900, 300], seconds: 0.5 }],
  [/shoot|throw|launch|flap|sweep/, { wave: "noise", hertz: [700, 3000], seconds: 0.22 }],
  [/door|chest|barrel|gate/, { wave: "triangle", hertz: [140, 210, 110], seconds: 0.2 }],
  [/anvil|equip|chain|glass/, { wave: "square", hertz: [1250, 1200], seconds: 0.2 }],
  [/villager\.no/, { wave: "sawtooth", hertz: [210, 150], seconds: 0.3 }],
  [/^block|eat|drink|splash/, { wave: "noise", hertz: [900, 400], seconds: 0.12 }],
  [/^entity/, { wave: "triangle", hertz: [190, 260, 200], seconds: 0.28 }],
  [/./, { wave: "sine", hertz: [520], seconds: 0.12 }],
];

type Sound = Pick<ClientEvents["sound"], "id" | "volume" | "pitch" | "at">;

/** Plays each of the game's sounds as a short cue, which is made on the spot. */
export class Sounds {
  #audio: AudioContext | undefined;
  #noise: AudioBuffer | undefined;
  readonly #playing = new Map<AudioScheduledSourceNode, string>();

  constructor(
    client: Client,
    private readonly ears: Pose,
    private readonly volume: Signal<number>,
  ) {
    client.on("sound", (sound) => this.play(sound));
    client.on("firework", ({ at }) =>
      this.play({ id: "entity.firework_rocket.blast", volume: 4, pitch: 1.6, at }),
    );
    client.on("pickup", ({ collector }) => {
      if (collector === client.world.info?.entityId)
        this.play({ id: "entity.item.pickup", volume: 0.4, pitch: 1.5, at: null });
    });
    client.on("stop_sound", ({ id }) => {
      for (const [source, playing] of this.#playing)
        if (id === null || id === playing) source.stop();
    });
    client.on("close", () => void this.#audio?.close());
  }

  play({ id, volume, pitch, at }: Sound): void {
    const { ears } = this;
    const cue = FAMILIES.find(([family]) => family.test(id))?.[1];
    const [east, up, south] = at ? [at.x - ears.x, at.y - ears.y, at.z - ears.z] : [0, 0, 0];
    const far = Math.hypot(east, up, south);
    const loudness =
      (Math.min(1, volume) * (1 - far / (RANGE * Math.max(1, volume))) * this.volume.value) / 300;
    // A browser holds sounds back until the first click or key, and would then play them all at once.
    if (
      !cue ||
      loudness <= 0 ||
      this.#playing.size >= MOST_AT_ONCE ||
      navigator.userActivation?.hasBeenActive === false
    )
      return;

    const audio = (this.#audio ??= new AudioContext());
    void audio.resume();
    const [start, end] = [audio.currentTime, audio.currentTime + cue.seconds];
    const filter = new BiquadFilterNode(audio, { frequency: 3000 });
    const source =
      cue.wave === "noise"
        ? new AudioBufferSourceNode(audio, {
            buffer: (this.#noise ??= noiseFor(audio)),
            loop: true,
          })
        : new OscillatorNode(audio, { type: cue.wave });
    const { frequency } = source instanceof OscillatorNode ? source : filter;
    cue.hertz.forEach((hertz, index) => {
      const change = index === 0 || cue.steps ? "setValueAtTime" : "exponentialRampToValueAtTime";
      frequency[change](
        hertz * Math.max(0.5, Math.min(pitch, 2)),
        start + (cue.seconds * index) / cue.hertz.length,
      );
    });
    const gain = new GainNode(audio);
    gain.gain.setValueAtTime(loudness, start).exponentialRampToValueAtTime(loudness / 50, end);
    const yaw = (ears.yaw * Math.PI) / 180;
    const pan = (-east * Math.cos(yaw) - south * Math.sin(yaw)) / (far + 2);
    source
      .connect(filter)
      .connect(gain)
      .connect(new StereoPannerNode(audio, { pan }))
      .connect(audio.destination);
    source.onended = () => this.#playing.delete(source);
    this.#playing.set(source, id);
    source.start();
    source.stop(end);
  }
}

function noiseFor({ sampleRate }: AudioContext): AudioBuffer {
  const buffer = new AudioBuffer({ length: sampleRate, sampleRate });
  buffer.copyToChannel(
    Float32Array.from({ length: sampleRate }, () => 2 * Math.random() - 1),
    0,
  );
  return buffer;
}
