import { wrapReader } from '../../formats/wrap/read.ts';
import type { GameParts, Settings } from '../contract/index.ts';
import { build, type MintyData } from './build.ts';
import { check } from './checks.ts';
import { claims, type Facts } from './claims/index.ts';
import { deploy } from './deploy.ts';
import { records } from './records.ts';
import { rules } from './rules.ts';
import { contextsIn, options, setupOf, wrapsAt } from './setup.ts';

const FIXED_LIST =
  "No context file was found, so this game seems to fix its list of wraps in its code. Mods are copied beside it, but it loads only those that it names, in its own order. If it has a context file or the old engine, say so in the game's options.";

export function minty(settings: Settings): GameParts<MintyData, Facts> {
  const setup = setupOf(settings);
  const { game } = settings.folders;
  return {
    name: 'Minty',
    order: {
      wins: 'first',
      note: 'The game looks in mods from top to bottom. Where two have the same file, the upper one wins.',
    },
    options,
    notice: setup.finds === 'fixed' ? FIXED_LIST : undefined,
    locate: {
      dirHint: 'It is the folder that the game runs in, with its .wrap files or the .minty file that lists them.',
      recognises: (folder) => wrapsAt(folder).length > 0 || contextsIn(folder).length > 0,
      // Other programs have .wrap files too.
      identifies: (folder) =>
        contextsIn(folder).length > 0 || wrapsAt(folder).some((file) => wrapReader.recognises(file.open())),
    },
    build: build(setup.generation),
    claims: claims(setup),
    records: records(setup, game),
    rules,
    check: (context) => check(context, setup),
    deploy: deploy(setup, game),
  };
}
