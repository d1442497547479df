import type { Finding } from '../../../shared/model.ts';
import type { ArchiveWriter } from '../../formats/archive.ts';
import type { DiskPath, FileTree } from './files.ts';
import type { ModInfo } from './mod.ts';

/** One file to make. Without a compiler it is a copy of its first input. */
export interface Step {
  path: string;
  /** Source files, as paths in the folder. The step runs again only when their content changes. */
  inputs: [string, ...string[]];
  compiler?: string;
  /** In place of a compiler, for a package's file that is too large to make in memory. */
  assembler?: string;
  /** Passed to the compiler or assembler. */
  options?: WriterOptions;
  /** An archive entry's date, in milliseconds since 1970, for games that compare dates. */
  modified?: number;
}

export type WriterOptions = Record<string, string | number | boolean>;

export interface ArchiveOutput {
  path: string;
  /** The name of one of the game's writers, or `zip`, which takes the option `countWraps`. */
  writer: string;
  options: WriterOptions;
  entries: Step[];
}

/** How a folder becomes a package. Plain JSON, as it crosses threads. */
export interface Recipe<Data = unknown> {
  info: ModInfo<Data>;
  files: Step[];
  archives: ArchiveOutput[];
  warnings: Finding[];
}

/** Gets the bytes of `step.inputs`. An error without a file is blamed on the first. */
export type Compiler = (inputs: [Buffer, ...Buffer[]], step: Step) => { bytes: Buffer; warnings: Finding[] };

/** Names the source file that would build `path`, and makes it. Null for a file that is not compiled. */
export type Decompiler = (path: string) => { path: string; from(bytes: Buffer): Buffer } | null;

/** `inputs` holds the step's inputs and nothing else. */
export type Assembler = (inputs: FileTree, step: Step) => { chunks: Iterable<Buffer>; warnings: Finding[] };

export type FoundMod<Data = unknown> =
  /** A source folder at `where`, which is '' for the top of the download. */
  | { form: 'source'; where: string }
  /** Ready for the game. The recipe is read on demand, so that one broken mod does not hide the others. */
  | { form: 'ready'; where: string; recipe(): Recipe<Data> };

export interface BuildParts<Data = unknown> {
  /** Change it when the same sources would give other bytes: earlier builds are then not reused. */
  version: number | string;
  /** Extensions of the game's own mod files, the one that `pack` writes first, beside the zip, 7z and rar that every game takes. */
  extensions?: string[];
  /** `isUnpacked` is true for what came out of an archive, and false for a folder that the user chose. */
  find(download: FileTree, isUnpacked: boolean): FoundMod<Data>[];
  /** Files and folders of a source that are never read, watched or built. */
  ignores?(path: string): boolean;
  recipe(source: FileTree): Recipe<Data>;
  /** Changes the recipe where `pack` makes a zip of the whole mod, for what a mod site asks of one. */
  forRelease?(recipe: Recipe<Data>): Recipe<Data>;
  compilers?: Record<string, Compiler>;
  decompiler?: Decompiler;
  assemblers?: Record<string, Assembler>;
  writers?: Record<string, (options: WriterOptions) => ArchiveWriter>;
  /** Finds mods that a store, such as the Workshop, keeps up to date. They are read where they lie. Keep it fast. */
  discover?(): DiskPath[];
  /** Tells an update from another mod that declares the same id. Without it, equal ids mean the same mod. */
  isSameMod?(a: ModInfo<Data>, b: ModInfo<Data>): boolean;
  /**
   * For mods that are released several together: the release's name, without its version. An update of it takes out the
   * mods that it no longer holds. Without this, the download's file name is used.
   */
  releaseOf?(info: ModInfo<Data>): string | null;
}
