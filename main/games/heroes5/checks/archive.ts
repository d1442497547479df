import { dosDay } from '../../../formats/zip/dates.ts';
import type { ZipRecord } from '../../../formats/zip/directory.ts';
import { isReadable } from '../../../formats/zip/read.ts';
import { dosDateTime } from '../../../formats/zip/write.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Finding } from '../../contract/index.ts';
import { someFiles } from '../../kit/wording.ts';
import { checkRepeatedPaths } from '../../kit/zip-paths.ts';
import type { GameArchive } from '../build/archive.ts';
import { isGameFile, isInMaps, isMapTag, treeRootOf } from '../build/paths.ts';
import { archiveName, type Heroes5Data } from '../manifest.ts';
import { finding } from '../rules.ts';

const BEFORE_THE_GAME = dosDateTime(Date.UTC(2006, 0, 1));
const REBUILD = 'Unpack the archive and install the folder, which packs it anew.';

/** Unverified: the game may well read these. */
const DOUBTFUL_FEATURES: [name: string, fix: string, isUsed: (record: ZipRecord) => boolean][] = [
  ['a compression other than deflate', REBUILD, (record) => !isReadable(record)],
  ['Zip64', REBUILD, ({ isZip64 }) => isZip64],
  ['data descriptors', REBUILD, ({ hasDataDescriptor }) => hasDataDescriptor],
  ['letters outside ASCII in a name', 'Rename the files, and the links to them.', ({ path }) => /[^ -~]/.test(path)],
];

const pathsOf = (records: ZipRecord[]): string[] => records.map(({ path }) => path);

export function mapOverreach({ records }: GameArchive, file: string): Finding[] {
  const outside = pathsOf(records).filter((path) => isGameFile(path) && !isInMaps(path));
  if (outside.length === 0) return [];
  const message = `This map holds ${someFiles(outside)} outside Maps. The game uses them on every map, not just this one.`;
  return [finding('map-changes-game', message, { file, fix: 'Keep the map in the game only while you play it.' })];
}

function wrapping(paths: string[]): string | undefined {
  const roots = paths.map(treeRootOf);
  if (roots.includes('') || paths.some((path) => !path.includes('/'))) return undefined;
  return roots.find((root) => root !== null);
}

/** The game finds these by their exact paths. Beside a copy in the right place, another is taken for a spare. */
function misplaced({ records, entries }: GameArchive): Finding[] {
  return pathsOf(records).flatMap((file) => {
    const script = /(?:^|\/)((?:advmap|combat)-startup\.lua)$/i.exec(file)?.[1];
    const table = /(?:^|\/)((?:RefTables|RPGStats)\/[^/]+\.xdb)$/i.exec(file)?.[1];
    const right = script ? `scripts/${script}` : table && `GameMechanics/${table}`;
    if (!right || entries.has(pathKey(right))) return [];
    return finding('never-loaded', `The game looks for this file only at ${right}.`, { file, fix: 'Move it there.' });
  });
}

export function checkArchive(archive: GameArchive, data: Heroes5Data): Finding[] {
  const file = archiveName(data);
  const records = archive.records.filter(({ path }) => isGameFile(path));
  const findings = DOUBTFUL_FEATURES.flatMap(([name, fix, isUsed]) => {
    const users = pathsOf(records.filter(isUsed));
    const message = `The archive uses ${name}, for ${someFiles(users)}. It is not known whether the game reads that.`;
    return users.length > 0 ? [finding('zip-feature', message, { file, fix })] : [];
  });

  findings.push(...checkRepeatedPaths(file, records));

  const old = records.find(({ dosTime }) => dosTime < BEFORE_THE_GAME);
  if (old) {
    const message = `Files in it are dated ${dosDay(old.dosTime)}, so installed by hand they would lose to the game's own. A deploy sets newer dates.`;
    findings.push(finding('old-dates', message, { file, fix: 'If you publish the mod, pack it with current dates.' }));
  }

  const wrapper = wrapping(pathsOf(records));
  if (wrapper) {
    const message = `Its files lie inside the folder "${wrapper}", where the game does not look, so the mod does nothing.`;
    return [...findings, finding('wrapping-folder', message, { file, fix: REBUILD })];
  }
  findings.push(...misplaced(archive));
  if (data.extension !== 'h5m') return findings;
  if (!pathsOf(records).some(isMapTag)) {
    const fix = 'Put the map in a folder of its own under Maps/SingleMissions, Maps/Multiplayer or Maps/RMG.';
    findings.push(
      finding('map-not-listed', 'The game will not list this map, as it has no map-tag.xdb where the game looks.', {
        file,
        fix,
      }),
    );
  }
  return [...findings, ...mapOverreach(archive, file)];
}
