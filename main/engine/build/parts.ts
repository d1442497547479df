import type { ArchiveWriter } from '../../formats/archive.ts';
import { zipWriter } from '../../formats/zip/write.ts';
import type { WriterOptions } from '../../games/contract/index.ts';
import type { Game } from '../game.ts';

/** A compiler, assembler or writer that a game's own recipe names. */
export function partOf<Part>(parts: Record<string, Part> | undefined, name: string): Part {
  const part = parts?.[name];
  if (!part) throw new Error(`The game's recipe names "${name}", which the game does not provide.`);
  return part;
}

export function writerOf(game: Game, name: string, options: WriterOptions): ArchiveWriter {
  return partOf<(options: WriterOptions) => ArchiveWriter>({ zip: zipWriter, ...game.build.writers }, name)(options);
}
