import { hashValue } from '../../../platform/hash.ts';
import type { GameParts, Settings } from '../../contract/index.ts';
import { folderGame } from '../folder-game.ts';
import { holdsAny } from '../locate.ts';
import { sharedRules } from '../rules.ts';
import type { GameDefinition } from './definition.ts';
import { asFiles, asFolders, asOverlay, type Data } from './layouts.ts';
import { manifestOf, type Stated } from './manifest.ts';

const rules = sharedRules('second-copy', 'manifest-code-page', 'file-left-out');

function orderNote({ mods, wins }: GameDefinition): string {
  if (wins === 'none')
    return 'The game decides the order. Where two mods have the same file, which one it uses is not known.';
  const rule = `Where two mods have the same file, the ${wins === 'first' ? 'upper' : 'lower'} one wins.`;
  return mods === 'overlay' ? rule : `${rule} Their names in the game are numbered to follow this list.`;
}

/** Turns a user's definition into a folder game. */
export function userGame(settings: Settings, game: GameDefinition): GameParts {
  const { name, wins, programs, steamId } = game;
  const markers = [...game.markers, ...programs];
  const manifest = manifestOf(game);
  const parts = { folders: asFolders, files: asFiles, overlay: asOverlay }[game.mods](
    game,
    settings.folders.game.at(game.modsDir),
    manifest,
  );
  return folderGame<Data, object, Stated>(settings, {
    name,
    order: { wins, note: orderNote(game) },
    hint: markers.length > 0 ? `The game's folder holds "${markers[0]}".` : "Choose the game's own folder.",
    markers,
    programs: programs.length > 0 ? programs : undefined,
    steamId,
    // With nothing to tell it by, any folder will do when the user names it, and none when we search.
    locate:
      markers.length > 0
        ? { identifies: holdsAny(markers) }
        : { recognises: (folder) => folder.isFolder(), identifies: () => false },
    modsDir: game.modsDir,
    manifest,
    rules,
    ...parts,
    // Linked mods are built again when the definition changes.
    build: { ...parts.build, version: `1 ${hashValue(game)}` },
  });
}
