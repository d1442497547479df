import { readDeclarations } from '../../../formats/brace/angelscript.ts';
import type { Token } from '../../../formats/brace/token.ts';
import type { Finding } from '../../contract/index.ts';
import { likelyMeant, type ScriptFile } from '../../kit/brace-scripts.ts';
import { meantName } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

/** A name after a type is being declared. */
const followsType = (before: Token | undefined): boolean =>
  before?.kind === 'name'
    ? !/^(return|else|case|is|and|or|not)$/.test(before.text)
    : /^[@&>\]]$/.test(before?.text ?? '');

/**
 * Names that are one slip from a function or global of the mod. The game's own names are not known, so a name counts only
 * where the mod writes it just once, and not as a member of an object.
 */
export function checkSlips(scripts: ScriptFile[]): Finding[] {
  const declarations = scripts.flatMap(({ tokens }) => readDeclarations(tokens));
  const own = declarations.filter(({ kind, marks }) => kind !== 'type' && marks.length === 0).map(({ name }) => name);
  const namespaces = new Set(declarations.flatMap(({ namespace }) => namespace.split('::')));
  const uses = Map.groupBy(
    scripts.flatMap(({ tokens }) => tokens),
    ({ text }) => text,
  );
  return scripts.flatMap(({ path: file, tokens }) =>
    tokens.flatMap(({ kind, text: name, line }, at) => {
      if (kind !== 'name') return [];
      const [before, after] = [tokens[at - 1], tokens[at + 1]];
      const isMark = before?.text === '[' && after?.text === ']' && tokens[at + 2]?.text === 'void';
      const isOthers = before?.text === '.' || (before?.text === '::' && !namespaces.has(tokens[at - 2]?.text ?? ''));
      const mayBeOwn =
        uses.get(name)?.length === 1 &&
        !isOthers &&
        !followsType(before) &&
        after?.kind !== 'name' &&
        after?.text !== '@';
      const meant = isMark ? meantName(name, ['Hook']) : mayBeOwn && likelyMeant(name, own);
      if (!meant) return [];
      const message = `${name} is not defined in the mod, and looks like a slip for ${meant}.`;
      return finding('name-misspelt', message, { file, line, fix: `Write ${meant}, unless the game defines ${name}.` });
    }),
  );
}
