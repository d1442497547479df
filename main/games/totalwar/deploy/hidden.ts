import { basename } from 'node:path';
import type { Finding } from '../../../../shared/model.ts';
import { type NamedMod, warning } from '../../contract/mod.ts';
import { ownPackNames, packsInData } from '../locate.ts';

/** Other managers take the copy in `data` over the Workshop's. That the game does is unverified. */
export function hiddenByData(dir: string, subscribed: NamedMod[], stays = (_file: string) => true): Finding[] {
  const own = ownPackNames(dir);
  const copies = new Map(packsInData(dir).map((file) => [basename(file).toLowerCase(), file]));
  return subscribed.flatMap(({ id, info }) => {
    const file = copies.get(info.id);
    if (!file || own.has(info.id) || !stays(file)) return [];
    const message = `${basename(file)} also lies in the game's data folder. The game probably loads that copy, not the Workshop's, which is the one that Steam updates and that was checked.`;
    const fix = "Move the copy out of data. To play with it instead, adopt it and disable the Workshop's.";
    return warning('workshop-pack-hidden', message, { mod: id, file, fix });
  });
}
