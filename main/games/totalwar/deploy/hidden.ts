import type { DiskPath, Finding, Folders, NamedMod } from '../../contract/index.ts';
import { finding } from '../rules.ts';
import { ownPackNames, packsInData } from '../setup/folders.ts';

/** Other managers take the copy in `data` over the Workshop's. That the game does is unverified. */
export function hiddenByData(folders: Folders, subscribed: NamedMod[], stays = (_file: DiskPath) => true): Finding[] {
  const own = ownPackNames(folders);
  const copies = new Map(packsInData(folders).map((file) => [file.name.toLowerCase(), file]));
  return subscribed.flatMap(({ id, info }) => {
    const file = copies.get(info.id);
    if (!file || own.has(info.id) || !stays(file)) return [];
    const message = `${file.name} also lies in the game's data folder. The game probably loads that copy, not the Workshop's, which is the one that Steam updates and that was checked.`;
    const fix = "Move the copy out of data. To play with it instead, adopt it and disable the Workshop's.";
    return finding('workshop-pack-hidden', message, { mod: id, file: file.path, fix });
  });
}
