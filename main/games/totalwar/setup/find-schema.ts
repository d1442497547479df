import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { UserError } from '../../../../shared/errors.ts';
import { readSchema } from '../../../formats/twdb/schema.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { DiskPath, GameOption, Settings } from '../../contract/index.ts';
import { textIn } from '../../kit/locate.ts';
import { readAll } from '../../kit/tree.ts';
import { roamingAppData } from './folders.ts';
import type { Edition } from './index.ts';

const LARGEST_SCHEMA = 128 * 1024 * 1024;

export interface SchemaFile {
  file: DiskPath;
  /** Changes with the file. */
  stamp: string;
}

const fileNameOf = ({ id }: Edition): string => `schema_${id}.ron`;

function rpfmFolder(disk: Settings['disk']): string {
  const usual =
    process.platform === 'win32'
      ? join(roamingAppData(), 'FrodoWazEre', 'rpfm', 'config')
      : process.platform === 'darwin'
        ? join(homedir(), 'Library', 'Application Support', 'com.FrodoWazEre.rpfm')
        : join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'rpfm');
  return textIn(disk(join(usual, 'config_folder.txt'))).trim() || usual;
}

function stamped(file: DiskPath): SchemaFile | null {
  const stats = file.stat();
  return stats && { file, stamp: hashValue([file.path, stats.size, stats.modified]) };
}

/** The file that the user chose or downloaded, or else RPFM's own copy. */
export function findSchema(edition: Edition, { options, disk }: Settings): SchemaFile | null {
  const chosen = options.schema ? stamped(disk(options.schema)) : null;
  return chosen ?? stamped(disk(join(rpfmFolder(disk), 'schemas', fileNameOf(edition))));
}

export function readSchemaFile(file: DiskPath): ReturnType<typeof readSchema> {
  const source = file.open();
  if (source.size > LARGEST_SCHEMA) throw new UserError('this is far too large to be a schema');
  return readSchema(readAll(source));
}

export const howToGetSchema = (edition: Edition): string =>
  `Download it in the game's options (modwright game download ${edition.id} schema), or choose RPFM's ${fileNameOf(edition)} there (--schema).`;

export const schemaOption = (edition: Edition): GameOption => ({
  id: 'schema',
  label: 'Table schema',
  hint: `RPFM's ${fileNameOf(edition)}, which says how the game's tables are laid out. Left empty, RPFM's own copy is used if there is one.`,
  type: 'file',
  download: {
    url: `https://raw.githubusercontent.com/Frodo45127/rpfm-schemas/master/${fileNameOf(edition)}`,
    fileName: fileNameOf(edition),
  },
  validate(path, disk) {
    const game = /^schema_(wh\d?|3k|troy|att|rom2)\.ron$/i.exec(basename(path))?.[1]?.toLowerCase() ?? edition.id;
    if (game !== edition.id) throw new UserError(`this is another game's schema; choose ${fileNameOf(edition)}`);
    readSchemaFile(disk(path));
  },
});
