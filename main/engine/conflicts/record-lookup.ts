import { blameFile } from '../../../shared/errors.ts';
import type { Resolution } from '../../../shared/model.ts';
import type {
  CardContext,
  Fields,
  FileTree,
  Lookup,
  ModReader,
  NamedMod,
  RecordId,
  Rival,
  Row,
  Value,
} from '../../games/contract/index.ts';
import { bare, loaded } from '../../games/kit/fields.ts';
import { countClaims, readClaimsOfKind, readClaimsOn, readContestedClaims } from '../../store/claims.ts';
import type { ContentStore } from '../../store/contents.ts';
import { Database, libraryFile } from '../../store/database.ts';
import { readPackageFiles, readPackageIndex } from '../../store/packages.ts';
import { readResolutions } from '../../store/resolutions.ts';
import { type Game, type GameFolders, type GameRef, gameOf, viewOf } from '../game.ts';
import { packageTree } from '../library/package-tree.ts';
import type { Side, Versions } from '../merge/merge-row.ts';
import { GameBase } from './base.ts';
import { LoadedClaims } from './loaded-claims.ts';
import { asRival, type ModClaim, modClaimFilter } from './mod-claims.ts';
import { plainReader } from './plain-reader.ts';
import { rankClaims } from './rank-claims.ts';
import { slotOf } from './slot.ts';

/** A game and some of its mods, as plain data that a worker can open them from. */
export interface ModSet {
  game: GameRef;
  home: string;
  /** The mods to look at, in list order. Usually these are the enabled ones. */
  mods: (NamedMod & { package: number })[];
}

/** Reads the records of the mods and the game on demand. It holds databases open, so it lasts for one worker task. */
export class RecordLookup implements Lookup {
  readonly game: Game;
  readonly base: GameBase;
  readonly db: Database;
  readonly mods: ModSet['mods'];
  private readonly contents: ContentStore;
  private readonly readers = new Map<number, ModReader>();
  private readonly resolutions: ReturnType<typeof readResolutions>;
  private readonly loaded: LoadedClaims;
  private readonly ofMods: ReturnType<typeof modClaimFilter>;

  constructor({ game, home, mods }: ModSet, contents: ContentStore) {
    this.game = gameOf(game);
    this.base = new GameBase(this.game);
    this.db = new Database(libraryFile(home));
    this.mods = mods;
    this.contents = contents;
    this.ofMods = modClaimFilter(mods);
    this.resolutions = readResolutions(this.db, game.id);
    this.loaded = new LoadedClaims(this.game, this.resolutions, (file) => this.ofMods(readClaimsOn(this.db, file)));
  }

  /** What checks and cards get. `folders` is null for a mod that is looked at by itself. */
  checkContext(disabled: NamedMod[], folders: GameFolders | null): CardContext {
    const indexed = this.mods.map((mod) => ({ ...mod, facts: readPackageIndex(this.db, mod.package).facts }));
    return {
      mods: indexed.filter(({ facts }) => facts !== null),
      disabled,
      folders: folders && viewOf(folders),
      lookup: this,
      overlaps: () => this.overlaps(),
      open: (mod) => this.treeOf(this.mods.findIndex(({ id }) => id === mod.id)),
    };
  }

  /** The claims on a record in list order, without those in files that another mod's copy hides. */
  claimsOn({ kind, key }: RecordId): ModClaim[] {
    return this.loaded.among(this.ofMods(readClaimsOn(this.db, slotOf(this.game, kind, key))));
  }

  keys(kind: string): string[] {
    const claims = this.ofMods(this.mods.flatMap((mod) => readClaimsOfKind(this.db, mod.package, kind)));
    return [
      ...new Map(claims.filter((claim) => this.loaded.defines(claim)).map(({ slot, key }) => [slot, key])).values(),
    ];
  }

  /** Weakest first. */
  ranked(id: RecordId): ModClaim[] {
    const claims = this.claimsOn(id);
    return claims.length > 1 ? rankClaims(this.game.claims.kind(id.kind, id.key), claims).ranked : claims;
  }

  label(id: RecordId): string | null {
    const claims = this.ofMods(readClaimsOn(this.db, slotOf(this.game, id.kind, id.key)));
    const claim = claims.findLast((candidate) => this.loaded.defines(candidate));
    return claim ? (claim.label ?? claim.key) : (this.base.get(id)?.label ?? null);
  }

  definers(id: RecordId): Rival[] {
    return this.claimsOn(id).map(asRival);
  }

  fields(id: RecordId): Fields {
    const { base, sides } = this.definitions(id);
    return loaded(
      base?.fields ?? null,
      sides.map(({ row }) => row),
    );
  }

  definitionsOf(id: RecordId): Side[] {
    return this.definitions(id).sides;
  }

  choiceFor({ kind, key }: RecordId): Resolution | null {
    return this.resolutions.get(slotOf(this.game, kind, key))?.choice ?? null;
  }

  fileOf(claim: ModClaim): Buffer {
    return blameFile(claim.file, () => this.readerOf(claim).file(claim.entry ?? claim.file));
  }

  /** All versions of a record, ready to merge. A field that one states and another inherits is filled in for both. */
  versions(id: RecordId): Versions & { origins: Row[] } {
    const { records } = this.game;
    const { base: own, sides: written } = this.definitions(id);
    const stated = [own ?? [], written.map(({ row }) => row)].flat().flatMap(({ fields }) => Object.keys(fields));
    const filled = (row: Row): Row => {
      const fields = bare(row.fields);
      const inherited = row.effect === 'replaces' && records?.inherited?.(id, fields, this);
      if (inherited)
        for (const name of stated) if (Object.hasOwn(inherited, name)) fields[name] ??= inherited[name] as Value;
      return { ...row, fields };
    };
    const base = own && { ...filled(own), isBase: true };
    const sides = written.map(({ mod, row }) => ({ mod, row: filled(row) }));
    return {
      base: base?.fields ?? null,
      sides,
      origins: [...(base ? [base] : []), ...sides.map((side) => side.row)],
      rule: (field) => records?.rule?.(id.kind, field) ?? {},
      onlyAmends: this.game.claims.kind(id.kind, id.key).onlyAmends,
    };
  }

  rowOf(claim: ModClaim): Row | null {
    return blameFile(claim.file, () => this.readerOf(claim).row(claim, claim.entry ?? claim.file));
  }

  readonly nameOf = (id: string): string => this.mods.find((mod) => mod.id === id)?.info.name ?? id;

  [Symbol.dispose](): void {
    this.base.close();
    this.db.close();
  }

  private overlaps(): ReturnType<CardContext['overlaps']> {
    const shared = new Map<number, number>();
    const count = this.mods.length;
    for (const claims of Map.groupBy(
      this.ofMods([...readContestedClaims(this.db, this.game.id)].flat()),
      ({ slot }) => slot,
    ).values()) {
      for (const [index, later] of claims.entries()) {
        for (const { position } of claims.slice(0, index)) {
          const pair = position * count + later.position;
          shared.set(pair, (shared.get(pair) ?? 0) + 1);
        }
      }
    }
    const totals = this.mods.map((mod) => countClaims(this.db, mod.package));
    return [...shared].map(([pair, both]) => {
      const [a, b] = [Math.floor(pair / count), pair % count];
      return {
        mods: [this.mods[a]?.id ?? '', this.mods[b]?.id ?? ''],
        shared: both,
        totals: [totals[a] ?? 0, totals[b] ?? 0],
      };
    });
  }

  private treeOf(position: number): FileTree {
    const { info, package: stored } = this.mods[position] as ModSet['mods'][number];
    return packageTree(info.name, readPackageFiles(this.db, stored), this.contents);
  }

  /** The definitions as written, weakest first. One that the game's own record overrides is replaced by that record. */
  private definitions(id: RecordId): { base: Row | null; sides: Side[] } {
    const base = this.base.get(id)?.row ?? null;
    const sides = this.ranked(id).flatMap((claim) => {
      const row = this.rowOf(claim);
      return row ? { mod: claim.mod, row: base && this.game.records?.isShadowed?.(row, base) ? base : row } : [];
    });
    return { base, sides };
  }

  private readerOf(claim: ModClaim): ModReader {
    let reader = this.readers.get(claim.package);
    if (!reader) {
      const files = this.treeOf(claim.position);
      const { info } = this.mods[claim.position] as NamedMod;
      reader = this.game.records?.open(files, info) ?? plainReader(files);
      this.readers.set(claim.package, reader);
    }
    return reader;
  }
}
