import { dirname, extname, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import type { StateStore } from '../../state-store.ts';
import { usualFolder } from '../../storage/folders.ts';

/** With a filter, the dialog itself completes a name that is typed without its extension, except on Linux. */
function filtersFor(fileName: string): FileFilter[] {
  const extension = extname(fileName);
  const all = { name: 'All files', extensions: ['*'] };
  return extension ? [{ name: `${extension} files`, extensions: [extension.slice(1)] }, all] : [all];
}

/** Each opens where the last choice was made. Left to itself, Electron would start in Downloads every time. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  readonly #state: StateStore;
  #lastChosen: string | undefined;

  constructor(window: BrowserWindow, state: StateStore) {
    this.#window = window;
    this.#state = state;
  }

  /** There is no filter by extension, since files are known by their content. */
  async chooseFiles(): Promise<string[]> {
    const { filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.#folder,
      properties: ['openFile', 'multiSelections'],
    });
    this.#remember(filePaths.at(0));
    return filePaths;
  }

  async chooseFolder(startIn: string | null): Promise<string | null> {
    const { filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: startIn ?? this.#folder,
      properties: ['openDirectory', 'createDirectory', 'treatPackageAsDirectory'],
    });
    return this.#remember(filePaths.at(0));
  }

  async chooseSavePath(fileName: string): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder, fileName),
      filters: filtersFor(fileName),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return this.#remember(canceled ? undefined : filePath);
  }

  get #folder(): string {
    const known = this.#lastChosen ?? this.#state.current.recent.at(0)?.path;
    return known === undefined ? usualFolder() : dirname(known);
  }

  #remember(chosen: string | undefined): string | null {
    this.#lastChosen = chosen ?? this.#lastChosen;
    return chosen ?? null;
  }
}
