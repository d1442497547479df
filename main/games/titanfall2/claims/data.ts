import { posix } from 'node:path';
import { parseKeyValues } from '../../../formats/keyvalues/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { FileTree } from '../../contract/index.ts';
import { hashFields } from '../../kit/fields.ts';
import { isBelow } from '../../kit/tree.ts';
import { MANIFEST, type Manifest } from '../manifest/index.ts';
import { fieldsOf, PATCHES, parseGameFile, readSettings, readTokens } from '../records/settings.ts';
import { finding } from '../rules.ts';
import type { Reading } from './reading.ts';

const LANGUAGES = 'english french german italian japanese polish portuguese russian spanish mspanish tchinese'.split(
  ' ',
);

/** The loader joins every mod's copy. */
const COMBINED = /^mod\/particles\/particles_manifest\.txt$/i;

const unlessRead = (keys: number): string => (keys > 0 ? '' : ", and the file's conflicts are not known");

export function claimFiles(mod: Reading): void {
  for (const file of mod.files.paths) {
    const hash = (): string => mod.hashOf(file);
    if (isBelow('mod/', file) && !COMBINED.test(file)) mod.claimLazily({ kind: 'file', key: file, file }, hash);
    if (/^media\/.*\.bik$/i.test(file)) mod.claimLazily({ kind: 'video', key: posix.basename(file), file }, hash);
  }
}

export function claimDefinitions(mod: Reading): void {
  const { conVars, conCommands, constants } = mod.manifest;
  for (const [kind, list] of Object.entries({ convar: conVars, concommand: conCommands, constant: constants })) {
    for (const { name, value, line } of list) mod.claim({ kind, key: name, value, file: MANIFEST, line });
  }
}

export const patchFiles = ({ paths }: FileTree): string[] =>
  paths.filter((path) => isBelow(PATCHES, path) && !/\.md$/i.test(path));

export function claimKeyValues(mod: Reading): void {
  const misplaced = mod.files.paths.find((path) => isBelow(`mod/${PATCHES}`, path));
  if (misplaced) {
    const fix = 'Move the keyvalues folder up, beside mod.json.';
    mod.findings.push(
      finding('keyvalues-misplaced', 'Files in mod/keyvalues patch nothing.', { file: misplaced, fix }),
    );
  }
  for (const file of patchFiles(mod.files)) {
    const bytes = mod.files.read(file);
    const patch = readSettings(bytes);
    const outcome = `The game may misread this patch${unlessRead(patch.settings.length)}`;
    mod.parse('keyvalues-syntax', file, outcome, () => parseGameFile(decodeText(bytes)));
    if (patch.settings.length === 0) continue;
    const fields = fieldsOf(patch);
    const value = hashFields(fields);
    mod.claim({ kind: 'keyvalues', key: file.slice(PATCHES.length), value, file, effect: 'patches', fields });
  }
}

function claimTokens(mod: Reading, file: string, language: string): void {
  const bytes = mod.files.read(file);
  const tokens = readTokens(bytes);
  const outcome = `The game may lose some of these texts${unlessRead(tokens.size)}`;
  mod.parse('keyvalues-syntax', file, outcome, () => parseKeyValues(decodeText(bytes), { escapes: true }));
  for (const [name, { entry }] of tokens) {
    const [key, label] = [`${language}/${name}`, `${entry.key} (${language})`];
    mod.claim({
      kind: 'localisation',
      key,
      label,
      value: hashValue(entry.value),
      file,
      line: entry.line,
      within: file,
    });
  }
}

export function localisationFiles(files: FileTree, { localisation }: Manifest): { file: string; language: string }[] {
  return localisation.flatMap(({ pattern }) =>
    (pattern.includes('%language%') ? LANGUAGES : ['english']).flatMap((language) => {
      const file = files.find(pattern.replace('%language%', language))?.path;
      return file ? { file, language } : [];
    }),
  );
}

export function claimLocalisation(mod: Reading): void {
  // Last first, as a later file's text replaces an earlier one's.
  for (const { file, language } of localisationFiles(mod.files, mod.manifest).toReversed())
    claimTokens(mod, file, language);
}
