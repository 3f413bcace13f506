import { compareNames, isHiddenName } from '#engine/formats/file-names.ts';
import { MAX_FILES_PER_IMPORT } from '#engine/limits.ts';
import { showMessage } from '../messages.ts';

async function visibleEntries(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A browser hands out a folder's entries in batches, and an empty one ends them.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) break;
    entries.push(...batch);
  }
  return entries.filter(({ name }) => !isHiddenName(name)).sort((a, b) => compareNames(a.name, b.name));
}

export interface DroppedFile {
  file: File;
  /** Within the drop, with slashes. */
  path: string;
}

async function* filesOf(entry: FileSystemEntry): AsyncGenerator<DroppedFile> {
  if (entry.isDirectory && /\.waveloom$/i.test(entry.name)) {
    throw new Error(`${entry.name}: a browser does not tell where a project is; use File › Open project`);
  }
  try {
    if (entry.isFile)
      yield {
        file: await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        ),
        path: entry.fullPath.slice(1),
      };
    else for (const child of await visibleEntries(entry as FileSystemDirectoryEntry)) yield* filesOf(child);
  } catch {
    showMessage('error', `${entry.name}: the browser could not read it`);
  }
}

/** The files of a drop in a browser, with those of its folders. */
export async function droppedFiles(transfer: DataTransfer): Promise<DroppedFile[]> {
  // The items are gone once the drop event has been handled, so all are taken before anything is awaited.
  const dropped = Array.from(transfer.items, (item) => item.webkitGetAsEntry() ?? item.getAsFile()).filter(
    (item) => item !== null,
  );
  const given = dropped.length === 1 ? dropped[0].name : `${dropped.length} items`;

  const files: DroppedFile[] = [];
  for (const item of dropped) {
    for await (const file of item instanceof File ? [{ file: item, path: item.name }] : filesOf(item)) {
      if (files.push(file) > MAX_FILES_PER_IMPORT)
        throw new Error(`${given}: one import takes ${MAX_FILES_PER_IMPORT} files at most`);
    }
  }
  if (files.length === 0 && dropped.length > 0) showMessage('warning', `${given}: there are no files in it`);
  return files;
}
