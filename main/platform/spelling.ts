import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isAbsent } from './files.ts';
import { pathKey, safeSegments } from './paths.ts';

interface Folder {
  path: string;
  /** The names on disk, by `pathKey`. Null until the folder is first listed. */
  names: Map<string, string[]> | null;
  /** For names that are not on disk, the first spelling that was asked for, by `pathKey`. */
  requested: Map<string, string>;
  folders: Map<string, Folder>;
}

const folderAt = (path: string): Folder => ({ path, names: null, requested: new Map(), folders: new Map() });

/** Finds paths in any letter case, as Windows does. It caches each folder's listing, so use one for one operation. */
export class Spelling {
  private readonly roots = new Map<string, Folder>();
  /** The folders on the way to resolved paths that do not exist yet. */
  readonly missingFolders = new Set<string>();

  /** Uses the spelling on disk, or else the first that was asked for, so `Data` and `data` never both appear. */
  find(root: string, path: string): { file: string; exists: boolean } {
    const names = safeSegments(path);
    let folder = this.roots.get(root) ?? folderAt(join(root, sep));
    this.roots.set(root, folder);
    for (const name of names.slice(0, -1)) folder = folder.folders.get(name) ?? this.subfolder(folder, name);
    const { spelled, exists } = this.spell(folder, names.at(-1) as string);
    return { file: folder.path + spelled, exists };
  }

  resolve(root: string, path: string): string {
    return this.find(root, path).file;
  }

  private subfolder(parent: Folder, name: string): Folder {
    const { spelled } = this.spell(parent, name);
    const folder = parent.folders.get(spelled) ?? folderAt(parent.path + spelled + sep);
    parent.folders.set(spelled, folder).set(name, folder);
    return folder;
  }

  private spell(folder: Folder, name: string): { spelled: string; exists: boolean } {
    folder.names ??= Map.groupBy(this.list(folder.path), pathKey);
    const key = pathKey(name);
    const onDisk = folder.names.get(key);
    if (onDisk) return { spelled: onDisk.includes(name) ? name : (onDisk[0] as string), exists: true };
    if (!folder.requested.has(key)) folder.requested.set(key, name);
    return { spelled: folder.requested.get(key) as string, exists: false };
  }

  private list(folder: string): string[] {
    try {
      return readdirSync(folder).sort();
    } catch (error) {
      if (!isAbsent(error)) throw error;
      this.missingFolders.add(folder.slice(0, -1));
      return [];
    }
  }
}

export const spelledOnDisk = (root: string, path: string): string => new Spelling().resolve(root, path);
