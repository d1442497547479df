import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readManifest, withPriority } from '../../main/games/titanfall2/manifest/index.ts';
import { readPakList } from '../../main/games/titanfall2/manifest/paks.ts';
import { corpus, expected, noCorpus } from '../support/corpus.ts';
import { northstarWorld } from '../support/titanfall2.ts';

const answers = expected('northstar/mods', { modJson: {}, rpakJson: {} });
const at = (path) => corpus('northstar/mods', path);
const nameIn = (folder) => answers.modJson[`${folder}/mod.json`].Name;

// The answers under `archives` are held by rpak.test.ts.
describe.skipIf(noCorpus)('real Northstar mods', () => {
  test.each(Object.entries(answers.modJson))('%s', (path, answer) => {
    const bytes = readFileSync(at(path));
    const manifest = readManifest(bytes);
    // An entry that the loader skips is still counted in the answer.
    const skipped = manifest.findings.filter(({ message }) => message.includes('entry of "Scripts"')).length;
    expect(manifest.findings).toHaveLength(skipped);
    expect(answer).toMatchObject({
      Name: manifest.name,
      Version: manifest.version,
      LoadPriority: manifest.priority,
      scripts: manifest.scripts.length + skipped,
      conVars: manifest.conVars.length,
      conCommands: manifest.conCommands.length,
      Localisation: manifest.localisation.map(({ pattern }) => pattern.slice('mod/'.length)),
    });
    expect(Object.fromEntries(manifest.constants.map(({ name, value }) => [name, value]))).toEqual(answer.Dependencies);
    expect(String(withPriority(bytes, 77))).toBe(String(bytes).replace(/(?<="LoadPriority"\s*:\s*)-?\d+/, '77'));
  });

  test.each(Object.entries(answers.rpakJson))('%s', (path, { Postload = {}, Aliases = {} }) => {
    const { moments, aliases } = readPakList(readFileSync(at(path)));
    expect([...moments].map(([name, { moment }]) => [name, moment])).toEqual(
      Object.keys(Postload).flatMap((name) => (Postload[name] ? [[name, 'postload']] : [])),
    );
    expect(aliases.map(({ from, to }) => [from, to])).toEqual(Object.entries(Aliases));
  });

  test('all install and deploy, and each KeyValues key has the right winner', async () => {
    const world = await northstarWorld();
    await world.install(...Object.keys(answers.modJson).map((path) => at(dirname(path))));
    await world.deploy();
    for (const [name, priority] of Object.entries(world.priorities())) {
      expect(Object.values(answers.modJson).find(({ Name }) => Name === name).LoadPriority).toBe(priority);
    }
    const shipped = 'Nachos.TF1_Materials/paks/TF1_AmmoCounters.rpak';
    expect(readFileSync(world.inProfile('mods', shipped)).equals(readFileSync(at(shipped)))).toBe(true);

    for (const [file, clashes] of Object.entries(answers.keyvaluesClashes)) {
      const conflict = (await world.conflicts()).find(({ key }) => file === `keyvalues/${key}`);
      const { view } = await world.call('conflicts.open', { conflict: conflict.id });
      const found = view.fields
        .filter(({ disagreement }) => disagreement)
        .map(({ name, lines: [{ mods, result }] }) => {
          const values = mods.flatMap(({ text }, index) => (text === null ? [] : [[conflict.mods[index], text]]));
          return [name, { values: Object.fromEntries(values), result: result.text }];
        });
      const wanted = Object.entries(clashes).map(([key, { values, winner }]) => {
        const named = Object.entries(values).map(([folder, value]) => [nameIn(folder), value]);
        expect(conflict.winner).toBe(nameIn(winner));
        return [key.toLowerCase(), { values: Object.fromEntries(named), result: values[winner] }];
      });
      expect(Object.fromEntries(found)).toEqual(Object.fromEntries(wanted));
    }
  });
});
