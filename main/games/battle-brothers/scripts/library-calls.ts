import { findCalls } from '../../../formats/brace/calls.ts';
import { readString } from '../../../formats/brace/literals.ts';
import type { Finding } from '../../contract/index.ts';
import type { ScriptFile } from '../../kit/brace-scripts.ts';
import { type Declared, isSupplied, type Place } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import type { Names } from './names.ts';

export interface UiFile extends Place {
  path: string;
}

/** Literal paths alone: mods have helpers of the same names that add a folder. */
export function registeredUiFiles({ path: file, tokens }: ScriptFile): UiFile[] {
  return findCalls(tokens, (name) => /^(mods_)?register(JS|LateJS|CSS)$/.test(name)).flatMap(
    ({ name, receiver, args, line }) => {
      const path = readString(args[0]);
      if (path === undefined) return [];
      if (name.startsWith('mods_')) return { path: `ui/mods/${path}`.replaceAll('//', '/'), file, line };
      return receiver.at(-1) === 'Hooks' ? { path, file, line } : [];
    },
  );
}

export function checkMsuMods(script: ScriptFile, names: Names, { registrations, opaque }: Declared): Finding[] {
  if (opaque || registrations.length === 0) return [];
  return findCalls(script.tokens, 'Mod').flatMap(({ receiver, args, line }) => {
    const [id, version] = [names.string(script, args[0]), names.string(script, args[1])];
    if (!receiver.join('.').endsWith('MSU.Class') || id === undefined || isSupplied(id)) return [];
    const namesakes = registrations.filter((it) => it.id === id);
    if (namesakes.some((it) => it.version === null || version === undefined || String(it.version) === version))
      return [];
    const registered = namesakes[0] ?? registrations[0];
    const message = `MSU is given ${id} ${version ?? ''}, but the mod registers as ${registered?.id} ${registered?.version ?? ''}.`;
    return finding('msu-mismatch', message, {
      file: script.path,
      line,
      fix: 'Give both calls the same id and version.',
    });
  });
}
