import { blameFile, UserError } from '../../../../../shared/errors.ts';
import { hashValue } from '../../../../platform/hash.ts';
import { pathKey } from '../../../../platform/paths.ts';
import type { DiskPath, GameOption } from '../../../contract/index.ts';
import { checkEncoding } from '../../../kit/encoding.ts';
import { readAll } from '../../../kit/tree.ts';
import { type KeyedBook, keyBook } from './keys.ts';
import { readBook, tryBook } from './read.ts';

/** The game's own books, in a folder that the user has dumped them to. Each is read when it is first asked for. */
export class Dump {
  /** By book name. */
  readonly files = new Map<string, DiskPath>();
  readonly stamp: string;
  private readonly books = new Map<string, KeyedBook | null>();

  constructor(folder?: DiskPath) {
    const found = (folder?.list() ?? []).flatMap((file) => {
      const stats = /\.xml$/i.test(file.name) && file.stat();
      if (stats) this.files.set(pathKey(file.name).slice(0, -'.xml'.length), file);
      return stats ? [[file.name, stats.size, Math.floor(stats.modified)]] : [];
    });
    this.stamp = hashValue([folder?.path, found]);
  }

  /** Null when it is absent or damaged. */
  book(name: string): KeyedBook | null {
    if (!this.books.has(name)) {
      const bytes = this.files.get(name)?.read();
      const book = bytes ? tryBook(bytes) : null;
      this.books.set(name, book && keyBook(name, book, null));
    }
    return this.books.get(name) ?? null;
  }
}

export const booksOption: GameOption = {
  id: 'books',
  label: "The game's XML books",
  hint: 'A folder with Person.xml, Item.xml and the like, unmodded, from game version 2.0.0. Merging rows needs it.',
  type: 'folder',
  validate(dir, disk) {
    const { files } = new Dump(disk(dir));
    if (files.size === 0) throw new UserError("it holds no XML books; export them from the game's gamedata bundles");
    for (const file of files.values()) {
      const bytes = readAll(file.open());
      // Its rows go into the combined books, so wrong letters would reach the game.
      const [guess] = checkEncoding(file.path, bytes);
      if (guess)
        throw new UserError('it is not UTF-8; export the book again', {
          file: file.path,
          line: guess.line ?? undefined,
        });
      blameFile(file.path, () => readBook(bytes));
    }
  },
};
