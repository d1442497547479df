import { UserError } from '../../../shared/errors.ts';
import type { GameOption, Settings } from '../contract/index.ts';
import { folderGame } from '../kit/folder-game.ts';
import { build } from './build.ts';
import { cards } from './cards/index.ts';
import { check } from './checks/index.ts';
import { claims } from './claims/index.ts';
import { deploy } from './deploy.ts';
import { manifest, packagesIn } from './manifest/index.ts';
import { rules } from './rules.ts';

const options: GameOption[] = [
  {
    id: 'gameVersion',
    label: 'Game version',
    hint: 'Such as 0.1.0. Packages that need a newer game are then reported.',
    type: 'text',
    validate(value) {
      if (!/^\d+(\.\d+){0,2}$/.test(value)) throw new UserError('Write the version as numbers, such as 0.1.0.');
    },
  },
  {
    id: 'textureList',
    label: 'Texture lists',
    hint: 'A build can write Textures/Meta.json from the images beside it. Your source is not changed.',
    type: 'choice',
    choices: [
      { value: 'keep', label: 'Keep as written' },
      { value: 'write', label: 'Write on each build' },
    ],
  },
];

export const ror = (settings: Settings) =>
  folderGame(settings, {
    name: 'RoR',
    order: { wins: 'none', note: "No load order is known, and no package can replace another's files." },
    notice: "Support for RoR rests on the game's documentation alone. Menu previews are approximate.",
    options,
    hint: "Choose the folder that holds the game's packages, each with its Description.json. Config.json names it.",
    locate: {
      recognises: (folder) =>
        folder.isFolder() &&
        (/^packages$/i.test(folder.name) || folder.list().length === 0 || packagesIn(folder).length > 0),
      // A store's folder is a game's, never the one for packages.
      identifies: () => false,
    },
    modsDir: '',
    manifest,
    build: build(settings.options.textureList === 'write'),
    claims,
    cards,
    rules,
    check: (context) => check(context, settings.options.gameVersion),
    deploy,
  });
