import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import * as store from '../../../main/store/claims.ts';
import { Database } from '../../../main/store/database.ts';
import { saveSetup } from '../../../main/store/games.ts';
import { insertPackage } from '../../../main/store/packages.ts';
import { makeTempDir, removeDir } from '../../support/folders.ts';

const KINDS = ['file', 'row'];
const text = fc.constantFrom('', 'a', 'null', '{"a":1}', '"\\\0\n', 'Ünï\ud800');
const maybe = (values) => fc.option(values, { freq: 2 });
const claim = fc.record(
  {
    slot: fc.nat(150).map((number) => number.toString(16).padStart(16, '0')),
    kind: fc.constantFrom(...KINDS),
    key: text,
    label: maybe(text),
    value: text,
    file: text,
    line: maybe(fc.nat(2)),
    effect: fc.constantFrom('replaces', 'patches', 'appends'),
    fields: maybe(text),
    rank: fc.integer({ min: -1, max: 1 }),
    entry: maybe(text),
    within: maybe(text),
  },
  { noNullPrototype: true },
);
const claims = fc.uniqueArray(claim, { selector: ({ slot }) => slot, maxLength: 90, size: 'max' });
const sorted = (rows) => rows.toSorted((a, b) => a.slot.localeCompare(b.slot) || a.package - b.package);

test('claims come back as they were saved, by slot, by kind and where contested, and go with their package', () => {
  const dir = makeTempDir();
  const db = new Database(join(dir, 'library.db'));
  onTestFinished(() => {
    db.close();
    removeDir(dir);
  });
  saveSetup(db, 'bg3', { dir, userDir: null, demo: false });

  const roundTrip = (packages) => {
    const all = packages.flatMap((rows, index) => {
      const id = insertPackage(db, 'bg3', String(index), { info: {}, files: [], warnings: [] });
      store.saveClaims(db, id, rows, (row) => row);
      store.saveContestedSlots(db, 'bg3', id, null);
      const saved = rows.map((row) => ({ ...row, package: id }));
      expect(store.countClaims(db, id)).toBe(rows.length);
      expect(sorted(KINDS.flatMap((kind) => store.readClaimsOfKind(db, id, kind)))).toEqual(sorted(saved));
      return saved;
    });
    const bySlot = Map.groupBy(all, ({ slot }) => slot);
    for (const [slot, rows] of bySlot) expect(sorted(store.readClaimsOn(db, slot))).toEqual(rows);

    const contested = [...store.readContestedClaims(db, 'bg3')].flat();
    expect(sorted(contested)).toEqual(sorted(all.filter(({ slot }) => bySlot.get(slot).length > 1)));

    for (const table of ['packages', 'contested']) db.run(`DELETE FROM ${table}`);
    expect(db.all('SELECT slot FROM claim_slots')).toEqual([]);
  };
  const packages = fc.array(claims, { minLength: 2, maxLength: 3 });
  db.withoutFlush(() => fc.assert(fc.property(packages, roundTrip), { seed: 1, numRuns: 25 }));
});
