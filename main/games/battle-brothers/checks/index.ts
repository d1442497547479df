import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, Finding } from '../../contract/index.ts';
import { meantWord } from '../../kit/spelling.ts';
import type { Facts } from '../claims/index.ts';
import { solveQueue } from '../deploy/order.ts';
import { type BrothersData, idsOf, LIBRARIES } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { scriptKey } from '../scripts/mod-scripts.ts';
import { isSet } from '../scripts/tooltips.ts';
import { checkRelations } from './needs.ts';

type Context = CheckContext<BrothersData, Facts>;

function checkIds({ mods }: Context): Finding[] {
  const all = mods.flatMap((mod) =>
    mod.info.data.registrations.filter((it) => !it.conditional).map((it) => ({ ...it, mod })),
  );
  const repeated = [...Map.groupBy(all, ({ id }) => id).values()].flatMap(([first, ...others]) =>
    others
      // Of two scripts with one path, only one runs.
      .filter(({ mod, file }) => mod === first?.mod || pathKey(file) !== pathKey(first?.file ?? ''))
      .map(({ id, mod, file, line }) =>
        finding(
          'id-repeated',
          `The id ${id} is also registered by ${first?.mod.info.name}, and the game refuses it twice.`,
          {
            mod: mod.id,
            file,
            line,
            fix: 'Keep only one of the two.',
          },
        ),
      ),
  );
  const unread = mods
    .filter(({ info }) => info.data.opaque && !LIBRARIES.has(info.id))
    .map(({ id, info }) =>
      finding('id-unknown', `What ${info.name} registers and needs cannot be read from its scripts.`, {
        mod: id,
        file: info.data.zip,
        fix: "Look on the mod's page for what it needs.",
      }),
    );
  return [...repeated, ...unread];
}

function checkCycles({ mods }: Context): Finding[] {
  const owners = new Map(
    mods.flatMap(({ id, info }) => info.data.queued.filter((it) => !it.guessed).map((it) => [it, id] as const)),
  );
  return solveQueue([...owners.keys()]).cycles.flatMap((cycle) => {
    const [first] = cycle;
    if (!first) return [];
    const message = `No order satisfies these mods: ${[...cycle, first].map(({ id }) => id).join(' after ')}. The game will not load.`;
    return finding('order-cycle', message, {
      mod: owners.get(first),
      file: first.file,
      line: first.line,
      fix: 'Disable one of them, and tell the authors.',
    });
  });
}

function checkUiFiles({ mods, lookup }: Context): Finding[] {
  const shipped = new Set(lookup.keys('file').map(pathKey));
  return mods.flatMap(({ id, facts }) =>
    (facts?.uiFiles ?? []).flatMap(({ path, file, line }) => {
      const place = { mod: id, file, line };
      if (!path.startsWith('ui/')) {
        return finding('ui-path', `Modern Hooks refuses ${path}, as it does not start with ui/.`, {
          ...place,
          fix: "Give the path from the zip's top.",
        });
      }
      if (shipped.has(pathKey(path))) return [];
      return finding('ui-file-missing', `${path} is registered, but no enabled mod has that file.`, {
        ...place,
        fix: 'Add the file, or mend the path.',
      });
    }),
  );
}

function checkIncludes({ mods, lookup, folders }: Context): Finding[] {
  const includes = mods.flatMap((mod) => mod.facts?.includes?.map((it) => ({ ...it, mod })) ?? []);
  const shipped = new Set(includes.length > 0 ? lookup.keys('file').map(scriptKey) : []);
  return includes.flatMap(({ mod, path, meant, isOwn, isSure, file, line }) => {
    const isTheGames = /^scripts\//i.test(path);
    const mayBeElsewhere = isTheGames || !isSure || (!folders && mod.info.needs.some(({ id }) => !LIBRARIES.has(id)));
    if (shipped.has(scriptKey(path)) || (!meant && !isOwn && mayBeElsewhere)) return [];
    return finding('include-missing', `${path} is included, but no enabled mod has that script.`, {
      mod: mod.id,
      file,
      line,
      milder: !(isSure && isOwn),
      fix: meant ? `Did you mean ${meant}?` : 'Add the script, or mend the path.',
    });
  });
}

function checkTooltips({ mods }: Context): Finding[] {
  const byOwner = new Map(
    mods.flatMap(({ info, facts }) =>
      idsOf(info).map((id) => [id, facts?.tooltips && new Set(facts.tooltips)] as const),
    ),
  );
  return mods.flatMap((mod) =>
    (mod.facts?.bindings ?? []).flatMap(({ mod: owner, id, file, line }) => {
      const ids = byOwner.get(owner);
      if (!ids || isSet(ids, id)) return [];
      const meant = [...ids].find((known) => known.toLowerCase() === id.toLowerCase()) ?? meantWord(id, [...ids]);
      const fix = meant
        ? `Did you mean ${meant}?`
        : 'Add it to setTooltips. A later call replaces a top-level branch whole.';
      return finding('tooltip-missing', `${owner} sets no tooltip ${id}, so pointing here throws an error.`, {
        mod: mod.id,
        file,
        line,
        fix,
      });
    }),
  );
}

export const check = (context: Context): Finding[] =>
  [checkIds, checkRelations, checkCycles, checkUiFiles, checkIncludes, checkTooltips].flatMap((rule) => rule(context));
