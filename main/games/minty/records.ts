import { blameFile, UserError } from '../../../shared/errors.ts';
import { assetPath, DEFAULT_LEVEL, type Generation } from '../../formats/wrap/format.ts';
import { shortName } from '../../formats/wrap/write.ts';
import { compareText } from '../../platform/paths.ts';
import type { Base, BaseParts, DiskPath, PatchRequest, RecordParts, Step } from '../contract/index.ts';
import { newRecipe } from '../kit/recipes.ts';
import { fileNameOf, type MintyData, modInfo, wrapOutput } from './build.ts';
import { type Asset, assetOf, openWrap, wrapsIn } from './claims/assets.ts';
import { isPlacedByUs } from './deploy.ts';
import { contextAt, type Setup, wrapsAt } from './setup.ts';

const GAME_WRAP = 'game-wrap';

interface GameWrap {
  name: string;
  position: number;
  assets: Asset[];
}

/** The wraps that the game has without us, strongest first. */
export const gameWraps = (base: Base): GameWrap[] =>
  base
    .all(GAME_WRAP)
    .map(({ row }) => row.raw as GameWrap)
    .sort((a, b) => a.position - b.position);

function wrapFiles(game: DiskPath, { finds, contexts }: Setup): DiskPath[] {
  const paths =
    finds === 'listed'
      ? contexts.flatMap((context) => contextAt(game.resolve(context))?.wraps ?? [])
      : wrapsAt(game).map(({ name }) => name);
  return [...new Set(paths)]
    .filter((path) => !isPlacedByUs(path))
    .map(game.resolve)
    .filter((file) => file.exists());
}

const baseParts = (setup: Setup, game: DiskPath): BaseParts => ({
  files: () => wrapFiles(game, setup),
  groupOf: (kind) => (kind === GAME_WRAP ? kind : null),
  *read(files) {
    for (const [position, { path: file, name, open }] of files.entries()) {
      const wrap = openWrap(file, open());
      const assets = blameFile(file, () => wrap.entries.map((entry) => assetOf(wrap, entry, setup.generation)));
      const raw: GameWrap = { name, position, assets };
      yield { kind: GAME_WRAP, key: file, label: raw.name, row: { fields: {}, effect: 'replaces', raw } };
    }
  },
});

/** One wrap for each base path, so that a chosen file also answers a request without its base. */
function patch({ name, files: chosen, sources }: PatchRequest<MintyData>, generation: Generation) {
  const bases = sources.map(({ info }) => info.data.base).sort((a, b) => b.length - a.length);
  const placed = chosen
    .toSorted((a, b) => compareText(a.key, b.key))
    .map(({ key, bytes }, index) => {
      const below = (base: string): string => key.slice(base.replace(/\/$/, '').length + 1);
      const base = bases.find((it) => it !== '' && assetPath(it, below(it), generation) === key) ?? '';
      const step: Step = { path: base === '' ? key : below(base), inputs: [String(index)] };
      return { base, step, bytes };
    });
  const archives = [...Map.groupBy(placed, ({ base }) => base)].map(([base, group], index) =>
    wrapOutput(
      fileNameOf(index === 0 ? name : `${name} ${index + 1}`),
      { name: shortName(name), base, version: 0, type: 'file', level: DEFAULT_LEVEL, generation },
      group.map(({ step }) => step),
    ),
  );
  return {
    files: new Map(placed.map(({ step, bytes }) => [step.inputs[0], bytes])),
    recipe: newRecipe(modInfo(name, { base: '', version: 0 }), { archives }),
  };
}

/** Nothing merges: the patch holds whole files that the user chose. */
export const records = (setup: Setup, game: DiskPath): RecordParts<MintyData> => ({
  open(files) {
    const entries = wrapsIn(files).flatMap((wrap) => wrap.entries);
    return {
      row: () => null,
      file(path) {
        const entry = entries.find((candidate) => candidate.path === path);
        if (!entry) throw new UserError('this file is missing', { file: path });
        return entry.read();
      },
    };
  },
  canPatch: (kind) => kind === 'file' && setup.finds !== 'fixed',
  patch: (request) => patch(request, setup.generation),
  base: baseParts(setup, game),
});
