// Claims are stored in blocks of JSON, as a row for each is slow to write. `claim_slots` finds a claim's block by its
// slot, and `contested` lists the slots that more than one package claims.
import type { Database } from './database.ts';

export interface ClaimRow {
  /** A hash of the game, kind and key, so all claims on one thing have the same slot. */
  slot: string;
  kind: string;
  key: string;
  label: string | null;
  value: string;
  file: string;
  line: number | null;
  effect: 'replaces' | 'patches' | 'appends';
  /** The claim's `fields`, as JSON. */
  fields: string | null;
  rank: number;
  entry: string | null;
  /** The slot of the file that holds it. */
  within: string | null;
}

export interface PackageClaim extends ClaimRow {
  package: number;
}

const CLAIMS_PER_BLOCK = 24;
/** Transactions are kept short, so that enabling a mod never waits long for the database. */
const BLOCKS_PER_TRANSACTION = 2000;
/** Looking one slot up takes about as long as scanning this many. */
const LOOKUP_COST = 8;
const SLOTS_PER_PAGE = 1000;

const unless = <Value>(value: Value, usual: Value | undefined): Value | undefined =>
  value === usual ? undefined : value;

function blockText(claims: ClaimRow[]): string {
  return JSON.stringify(
    claims.map((claim, position): Partial<ClaimRow> => {
      const first = position > 0 ? claims[0] : undefined;
      return {
        key: claim.key,
        value: claim.value,
        label: unless(claim.label, first?.label),
        file: unless(claim.file, first?.file),
        line: unless(claim.line, first?.line),
        effect: unless(claim.effect, first?.effect),
        fields: unless(claim.fields, first?.fields),
        rank: unless(claim.rank, first?.rank),
        entry: unless(claim.entry, first?.entry),
        within: unless(claim.within, first?.within),
      };
    }),
  );
}

function inGroups<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

const lastBlock = (db: Database): number =>
  db.get<{ id: number | null }>('SELECT max(id) AS id FROM claim_blocks')?.id ?? 0;

/** Replaces a package's claims. Of two on one slot, the later counts. Rows are made block by block, to save memory. */
export function saveClaims<Claim extends { kind: string }>(
  db: Database,
  id: number,
  claims: Claim[],
  rowOf: (claim: Claim) => ClaimRow,
): void {
  db.run('DELETE FROM claim_blocks WHERE package = ?', id);
  const blocks = [...Map.groupBy(claims, ({ kind }) => kind).values()].flatMap((all) =>
    inGroups(all, CLAIMS_PER_BLOCK),
  );
  const columnsOf = (block: Claim[]) => {
    const rows = block.map(rowOf);
    return [id, (block[0] as Claim).kind, JSON.stringify(rows.map(({ slot }) => slot)), blockText(rows)];
  };
  for (const batch of inGroups(blocks, BLOCKS_PER_TRANSACTION)) {
    db.transaction(() => {
      const last = lastBlock(db);
      db.insertAll('INSERT INTO claim_blocks (package, kind, slots, claims)', batch, columnsOf);
      db.run(
        `INSERT OR REPLACE INTO claim_slots
         SELECT value, package, claim_blocks.id, key FROM claim_blocks, json_each(slots) WHERE claim_blocks.id > ?`,
        last,
      );
    });
  }
}

/** Lists the slots that this package shares with any other but `replaces`, the mod's previous package. */
export function saveContestedSlots(db: Database, game: string, id: number, replaces: number | null): void {
  const shared =
    countClaims(db, id) * LOOKUP_COST > lastBlock(db) * CLAIMS_PER_BLOCK
      ? `slot FROM claim_slots GROUP BY slot HAVING count(*) > 1 AND max(package = @id) AND max(package NOT IN (@id, @old))`
      : `value FROM claim_blocks AS mine, json_each(slots) WHERE mine.package = @id AND EXISTS (
           SELECT 1 FROM claim_slots AS other WHERE other.slot = value AND other.package NOT IN (@id, @old))`;
  db.run(`INSERT OR IGNORE INTO contested SELECT @game, ${shared}`, { game, id, old: replaces ?? id });
  db.run('UPDATE games SET claims_revision = random() >> 12 WHERE id = ?', game);
}

export function readClaimsRevision(db: Database, game: string): number {
  return (
    db.get<{ revision: number }>('SELECT claims_revision AS revision FROM games WHERE id = ?', game)?.revision ?? 0
  );
}

interface Block {
  package: number;
  kind: string;
  slots: string;
  claims: string;
}

/** The block's claims at `positions`, or all of them. */
function claimsIn(block: Block, positions?: number[]): PackageClaim[] {
  const slots: string[] = JSON.parse(block.slots);
  const claims: ClaimRow[] = JSON.parse(block.claims);
  return (positions ?? [...slots.keys()])
    .filter((at) => at < slots.length)
    .map((at) => Object.assign({ slot: slots[at], package: block.package, kind: block.kind }, claims[0], claims[at]));
}

export function readClaimsOn(db: Database, slot: string): PackageClaim[] {
  const sql = `SELECT claim_slots.package, kind, claims -> 0 AS first, claims -> position AS own
    FROM claim_slots CROSS JOIN claim_blocks ON id = block WHERE slot = ?`;
  return db
    .all<{ package: number; kind: string; first: string; own: string }>(sql, slot)
    .map(({ first, own, ...place }) => Object.assign({ slot }, place, JSON.parse(first), JSON.parse(own)));
}

export function readClaimsOfKind(db: Database, id: number, kind: string): PackageClaim[] {
  const blocks = db.all<Block>('SELECT * FROM claim_blocks WHERE package = ? AND kind = ? ORDER BY id', id, kind);
  return [...new Map(blocks.flatMap((block) => claimsIn(block)).map((claim) => [claim.slot, claim])).values()];
}

/**
 * Yields the claims on contested slots a few at a time. No statement stays open, so the caller may pause in between.
 */
export function* readContestedClaims(db: Database, game: string): Generator<PackageClaim[]> {
  const positions = new Map<number, number[]>();
  const page = `SELECT max(slot) AS last, json_group_array(json_array(block, position)) AS places
    FROM (SELECT slot FROM contested WHERE game = ? AND slot > ? ORDER BY slot LIMIT ${SLOTS_PER_PAGE})
    LEFT JOIN claim_slots USING (slot)`;
  for (let after: string | null = ''; after !== null; yield []) {
    const { last, places } = db.get(page, game, after) as { last: string | null; places: string };
    for (const [block, position] of JSON.parse(places) as [number, number][]) {
      if (!positions.has(block)) positions.set(block, []);
      positions.get(block)?.push(position);
    }
    after = last;
  }
  for (const id of [...positions.keys()].sort((a, b) => a - b)) {
    const block = db.get<Block>('SELECT * FROM claim_blocks WHERE id = ?', id);
    if (block) yield claimsIn(block, positions.get(id));
  }
}

/** The kinds of claim that the game's mods make. */
export function readClaimKinds(db: Database, game: string): string[] {
  const sql = 'SELECT DISTINCT kind FROM claim_blocks WHERE package IN (SELECT package FROM mods WHERE game = ?)';
  return db.all<{ kind: string }>(sql, game).map(({ kind }) => kind);
}

export function countClaims(db: Database, id: number): number {
  const sql = 'SELECT sum(json_array_length(slots)) AS count FROM claim_blocks WHERE package = ?';
  return db.get<{ count: number | null }>(sql, id)?.count ?? 0;
}

export const hasContestedSlots = (db: Database, game: string): boolean =>
  db.get('SELECT 1 FROM contested WHERE game = ?', game) !== undefined;
