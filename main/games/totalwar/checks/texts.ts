import { LOC_TABLE } from '../../../formats/twdb/loc.ts';
import type { Finding } from '../../contract/index.ts';
import { quoted } from '../../kit/wording.ts';
import type { Context } from '../claims/facts.ts';
import { compareFragments } from '../claims/precedence.ts';
import { fragmentName } from '../records/fragment.ts';
import type { Origin } from '../records/rows.ts';
import { finding } from '../rules.ts';
import type { Loaded } from './loaded.ts';

/** Changes to the game's texts that its own files outrank. A file that a mod replaces outranks nothing. */
export function checkLateTexts({ lookup, mods }: Context, loaded: Loaded): Finding[] {
  const replaced = new Set(mods.flatMap(({ facts }) => facts.paths));
  return loaded(({ lateTexts }) => lateTexts).flatMap(({ mod, path, file, keys }) => {
    const lost = [...new Set(keys)].filter((key) => {
      const own = lookup.base.get({ kind: LOC_TABLE, key })?.row;
      if (!own) return false;
      const rival = (own.raw as Origin).path;
      if (replaced.has(rival.toLowerCase()) || compareFragments(rival, path) <= 0) return false;
      return lookup.fields({ kind: LOC_TABLE, key }).text !== own.fields.text;
    });
    if (lost.length === 0) return [];
    const message = `The game probably keeps its own text for ${quoted(lost)}, as its file's name sorts first.`;
    return finding('text-outranked', message, { mod, file, fix: `Name it !${fragmentName(path)} in the pack.` });
  });
}
