import { InputError } from '#engine/errors.ts';
import { buildGraph } from '#engine/graph/builder.ts';
import { type Graph, type NamedGraph } from '#engine/graph/document.ts';
import { INPUT_TYPE, OUTPUT_TYPE } from '#engine/graph/effect-graph.ts';
import { cellBelow } from '#engine/graph/placement.ts';
import { MAX_PRESET_NAME_LENGTH, PRESET_EXTENSION, type PresetFile } from '#engine/presets/preset-format.ts';
import { findPreset } from '#engine/presets/registry.ts';
import { findStrip, setEffects } from '#engine/project/edits/strips.ts';
import type { ArgumentsOf } from '../api/commands.ts';
import type { PresetChoice } from '../api/effect-commands.ts';
import type { OwnPreset } from '../api/state.ts';
import type { Host } from '../host.ts';
import { embedSounds, storeSounds, unpackSounds } from '../storage/embedded-sounds.ts';
import {
  freePresetPath,
  listOwnPresets,
  ownPresetNamed,
  readPresetFile,
  writePresetFile,
} from '../storage/preset-files.ts';
import { savePathOf } from '../storage/save-path.ts';
import { editDiagram } from '../synth/diagram-commands.ts';

/** A sidechain names a track of one project, which would be another track in the next. */
function withoutTracks({ units, cables }: Graph): Graph {
  const keyIds = units.filter(({ type }) => type === 'sidechain').map(({ id }) => id);
  return {
    units: units.filter(({ id }) => !keyIds.includes(id)),
    cables: cables.filter(({ from }) => !keyIds.includes(from)),
  };
}

/** In a synthesizer, plain mixing points stand where its input and output were. */
function forSynthesizer({ name, units, cables }: NamedGraph): Graph {
  const names: Record<string, string> = { [INPUT_TYPE]: `${name} in`, [OUTPUT_TYPE]: `${name} out` };
  return {
    cables,
    units: units.map((unit) =>
      Object.hasOwn(names, unit.type) ? { ...unit, type: 'volume', name: names[unit.type] } : unit,
    ),
  };
}

/** The effect presets: those that are built in, and the user's own. Changes to those are in the undo history. */
export class Presets {
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  /** Reads the folder anew, so that a file that was put there by hand shows too. */
  list(): string[] {
    const { presets, warnings } = listOwnPresets(this.#host.home);
    this.#host.state.set({ ownPresets: presets });
    return warnings;
  }

  /** Its sounds are then in the project's folder. */
  graphOf(choice: PresetChoice): NamedGraph {
    const preset = this.#read(choice);
    storeSounds(unpackSounds(preset), this.#host.session.folder.sources);
    return { name: preset.name, units: preset.units, cables: preset.cables };
  }

  load({ stripId, preset }: ArgumentsOf<'loadPreset'>): void {
    const { session } = this.#host;
    const graph = this.graphOf(preset);
    if (stripId !== null) session.change(`Load ${graph.name}`, (draft) => setEffects(draft, stripId, graph));
    else
      editDiagram(
        this.#host,
        { edit: { type: 'paste', graph: forSynthesizer(graph), at: cellBelow(session.project.diagram) } },
        `Merge ${graph.name}`,
      );
  }

  save({ stripId, name, category }: ArgumentsOf<'savePreset'>): void {
    const { session, home } = this.#host;
    const { effects } = findStrip(session.project, stripId);
    if (!effects) throw new InputError('There are no effects to save');
    const preset = {
      ...withoutTracks(effects),
      name,
      category,
      sounds: embedSounds(effects, session.folder.sources),
    };
    const old = this.#own(name);
    const files = this.#replacing(
      old?.path ?? freePresetPath(home, name),
      old ? readPresetFile(old.path) : null,
      preset,
    );
    session.changeOutside(`Save preset ${name}`, files, (draft) =>
      setEffects(draft, stripId, { ...effects, name }, true),
    );
  }

  rename({ name, to }: ArgumentsOf<'renamePreset'>): void {
    const { path } = this.#findOwn(name);
    if ((this.#own(to)?.path ?? path) !== path) throw new InputError(`There is a preset "${to}" already`);
    const preset = readPresetFile(path);
    const added = this.#replacing(freePresetPath(this.#host.home, to), null, { ...preset, name: to });
    const removed = this.#replacing(path, preset, null);
    this.#host.session.changeOutside(`Rename preset ${name}`, {
      redo: () => [added, removed].forEach(({ redo }) => redo()),
      undo: () => [removed, added].forEach(({ undo }) => undo()),
    });
  }

  delete(name: string): void {
    const { path } = this.#findOwn(name);
    this.#host.session.changeOutside(
      `Delete preset ${name}`,
      this.#replacing(path, readPresetFile(path), null),
    );
  }

  /** It replaces none: a name that is taken gets a number. Returns the name. */
  import(path: string, fileName?: string): string {
    const { session, state, home } = this.#host;
    const preset = readPresetFile(path, fileName);
    let { name } = preset;
    for (let number = 2; this.#own(name); number++)
      name = `${preset.name.slice(0, MAX_PRESET_NAME_LENGTH - 6)} ${number}`;
    session.changeOutside(
      `Import preset ${name}`,
      this.#replacing(freePresetPath(home, name), null, { ...preset, name }),
    );
    state.notify('info', `Added "${name}" to your effect presets`);
    return name;
  }

  export(choice: PresetChoice, chosenPath: string): void {
    const path = savePathOf(chosenPath, PRESET_EXTENSION);
    writePresetFile(path, this.#read(choice));
    this.#host.state.notify('info', `Exported the preset as ${path}`);
  }

  #own(name: string): OwnPreset | undefined {
    this.list();
    return ownPresetNamed(this.#host.state.current.ownPresets, name);
  }

  #findOwn(name: string): OwnPreset {
    const found = this.#own(name);
    if (!found) throw new InputError(`You have no preset "${name}"`);
    return found;
  }

  #read({ name, isOwn }: PresetChoice): PresetFile {
    if (isOwn) return readPresetFile(this.#findOwn(name).path);
    const preset = findPreset('effect', name);
    return { ...buildGraph(preset.build), name: preset.name, category: preset.category, sounds: {} };
  }

  #replacing(
    path: string,
    before: PresetFile | null,
    after: PresetFile | null,
  ): { undo: () => void; redo: () => void } {
    const writing = (preset: PresetFile | null) => (): void => {
      writePresetFile(path, preset);
      this.list();
    };
    return { undo: writing(before), redo: writing(after) };
  }
}
