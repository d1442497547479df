import { dirname } from 'node:path';
import { MOVIE_PACK } from '../../../formats/pack/format.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import type { Folders, ListedMod, OrderFile } from '../../contract/index.ts';
import type { PackData } from '../manifest.ts';
import { isNativeLinux } from '../setup/folders.ts';

/** Not the launcher's `used_mods.txt`, which it writes anew at each start. */
export const MOD_LIST = 'modwright_mods.txt';

const isMovie = ({ info }: ListedMod<PackData>): boolean => info.data?.type === MOVIE_PACK;
const fileNameOf = ({ files }: ListedMod<PackData>): string => files[0]?.path ?? '';

/** To a game under Proton, the whole file system is drive Z. */
function asTheGameSees(folder: string, isNative: boolean): string {
  if (isNative) return folder;
  return process.platform === 'win32' ? folder.replaceAll('\\', '/') : `Z:${folder}`;
}

/** A movie pack loads without a line, from `data` and from every added folder, unless it is excluded. */
function commandsFor(mods: ListedMod<PackData>[], isNative: boolean): string[] {
  const byName = Map.groupBy(
    mods.filter((mod) => mod.enabled),
    (mod) => fileNameOf(mod).toLowerCase(),
  );
  const enabled = [...byName.values()].flatMap((namesakes) => namesakes.slice(0, 1));
  const folders = enabled.flatMap(({ files }) =>
    files.flatMap(({ at }) => (at ? asTheGameSees(dirname(at), isNative) : [])),
  );
  const excluded = mods.filter((mod) => isMovie(mod) && !byName.has(fileNameOf(mod).toLowerCase()));
  return [
    ...new Set(folders.map((folder) => `add_working_directory "${folder}";`)),
    ...enabled.filter((mod) => !isMovie(mod)).map((mod) => `mod "${fileNameOf(mod)}";`),
    ...new Set(excluded.map((mod) => `exclude_pack_file "${fileNameOf(mod)}";`)),
  ];
}

function linesOf(bytes: Buffer | null): string[] {
  return (bytes ? decodeText(bytes).split(/[\r\n]+/) : []).map((line) => line.trim()).filter(Boolean);
}

const fileOf = (lines: string[]): Buffer => Buffer.from(lines.map((line) => `${line}\n`).join(''));

/** Our lines are remembered. Lines that the user adds stay, after ours. */
export const modList = (
  folders: Folders,
  isDeployed: (mod: ListedMod<PackData>) => boolean,
): OrderFile<PackData, string[]> => ({
  root: 'game',
  path: MOD_LIST,
  edit(current, mods, past) {
    const ours = commandsFor(mods.filter(isDeployed), isNativeLinux(folders));
    const managed = new Set([...ours, ...(past?.memory ?? []), ...mods.map((mod) => `mod "${fileNameOf(mod)}";`)]);
    const lines = [...ours, ...linesOf(current).filter((line) => !managed.has(line))];
    const isFolder = (line: string): number => Number(line.startsWith('add_working_directory'));
    const bytes = fileOf(lines.sort((a, b) => isFolder(b) - isFolder(a)));
    // Even an empty list is written, as the game is started with its name.
    return { bytes: current?.equals(bytes) ? current : bytes, memory: ours };
  },
  drift(current, ours) {
    const left = linesOf(current).filter((line) => ours.includes(line));
    return left.join('\n') === ours.join('\n') ? null : 'Mods were removed from the list, or moved, after the deploy.';
  },
  turnedOff(current, ours, mods) {
    const gone = new Set(current ? ours : []).difference(new Set(linesOf(current)));
    return mods.filter((mod) => gone.has(`mod "${fileNameOf(mod)}";`)).map(({ id }) => id);
  },
  withdraw(current, { memory, original }) {
    const before = linesOf(original);
    const others = linesOf(current).filter((line) => !memory.includes(line));
    return others.every((line) => before.includes(line)) ? original : fileOf(others);
  },
});
