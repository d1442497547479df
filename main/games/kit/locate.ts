import { orNull } from '../../../shared/errors.ts';
import { decodeText } from '../../formats/text/decode.ts';
import type { DiskPath, Folders } from '../contract/index.ts';

export const holdsAny =
  (paths: string[]) =>
  (folder: DiskPath): boolean =>
    paths.some((path) => folder.at(path).exists());

/** The folder of each Workshop item that is subscribed to, for a game that lies in a Steam library. */
export const workshopItems = ({ game }: Folders, steamId: string): DiskPath[] =>
  game.resolve(`../../workshop/content/${steamId}`).list();

/** Empty for a file that is absent or cannot be read. */
export const textIn = (file: DiskPath): string => orNull(() => decodeText(file.read() ?? Buffer.alloc(0))) ?? '';
