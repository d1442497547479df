import { blameFile, UserError } from '../../../shared/errors.ts';
import { type JsonDocument, parseJson } from '../../formats/json/parse.ts';
import { blameCodePage, decodeText } from '../../formats/text/decode.ts';
import { safeFileName } from '../../platform/paths.ts';
import type { ModInfo } from '../contract/index.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';
import { stableName } from '../kit/names.ts';
import { newInfo } from '../kit/recipes.ts';
import type { HandledHook } from './scripts/hooks.ts';

export interface ShadowsData {
  /** Where an adopted mod lay, and stays. */
  folder?: string;
  prefix: string;
  versions: string[];
  /** The first-answer-wins hooks that it handles. Null for a mod that came without its C# source. */
  hooks: HandledHook[] | null;
}

export const MANIFEST = 'mod_desc.json';
export const LIBRARY_ID = 'CommunityLib';
export const LIBRARY_DLL = 'communitylib.dll';
export const LIBRARY_NAME = 'Community Library';

/** The game looks for it in an event's whole path. */
export const OVERRIDE = 'OVERRIDE';

export const asObject = (value: unknown): Record<string, unknown> =>
  value && typeof value === 'object' ? (value as Record<string, unknown>) : {};

export const asText = (value: unknown): string => (typeof value === 'string' ? value : '');

/** Raw line breaks and tabs inside strings are put up with: the game is not known to refuse them. */
export function readJson(bytes: Buffer): JsonDocument {
  const mend = (text: string): string => {
    const breaks = text.replace(/[^\n]/g, '');
    return text.replace(/[\t\r\n]/g, ' ') + breaks;
  };
  return blameCodePage(bytes, () => parseJson(decodeText(bytes).replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/g, mend)));
}

/** A manifest has no id, and prefixes repeat, so a mod is known by its name. */
export function readManifest(bytes: Buffer, path: string, folderName: string): ModInfo<ShadowsData> {
  const { value } = blameFile(path, () => readJson(bytes));
  if (value !== asObject(value) || Array.isArray(value))
    throw new UserError('it must hold one { } object', { file: path });
  const fields = asObject(value);
  const name = asText(fields.displayedName).trim() || folderName;
  const plain = stableName(name);
  const versions = Array.isArray(fields.versionsSupported) ? fields.versionsSupported.map(String) : [];
  return newInfo({
    id: /^community ?lib(rary)?$/i.test(plain) ? LIBRARY_ID : safeFileName(plain).replaceAll(OVERRIDE, 'Override'),
    name,
    author: asText(fields.modCredit),
    description: asText(fields.description),
    data: { prefix: asText(fields.prefix), versions, hooks: null },
  });
}

export const isSameMod = (a: ModInfo<ShadowsData>, b: ModInfo<ShadowsData>): boolean =>
  a.data.prefix === b.data.prefix || a.author === b.author;

export const manifest: ManifestFile<ModInfo<ShadowsData>> = {
  file: MANIFEST,
  read: (bytes) => readManifest(bytes, MANIFEST, ''),
};
