import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, CheckedMod, Finding } from '../../contract/index.ts';
import { isOlder } from '../../kit/names.ts';
import { checkNeeds } from '../../kit/needs.ts';
import type { RorData } from '../build.ts';
import type { Facts } from '../claims/index.ts';
import { MANIFEST } from '../manifest/index.ts';
import { finding } from '../rules.ts';
import { findTexture, providersOnDisk, type TextureList } from './providers.ts';

type Mod = CheckedMod<RorData, Facts>;

function checkReferences(mod: Mod, lists: TextureList[], isAlone: boolean): Finding[] {
  return mod.facts.references.flatMap((reference) => {
    const written = `${reference.package}/${reference.texture}`;
    const place = { mod: mod.id, file: reference.file, line: reference.line };
    const found = findTexture(lists, reference);
    if (!found) {
      if (!isAlone) return [];
      const message = `${written} comes from the package ${reference.package}, which is not here to be checked.`;
      return finding('reference-unchecked', message, {
        ...place,
        fix: `Tell players to install ${reference.package}.`,
      });
    }
    const { provider, texture } = found;
    if (!provider.listed) return [];
    if (!texture) {
      const fix = /^Textures\//i.test(reference.texture)
        ? 'Leave "Textures/" out of the reference.'
        : `Correct the name, with its extension, or list the file in the Meta.json of ${provider.name}.`;
      return finding('reference-unlisted', `${provider.name} lists no texture ${reference.texture}.`, {
        ...place,
        fix,
      });
    }
    const actual = `${provider.name}/${texture}`;
    if (actual === written) return [];
    return finding('case-mismatch', `The game may not take ${written} for ${actual}.`, {
      ...place,
      fix: `Write "${actual}".`,
    });
  });
}

function checkManifest({ id, info, facts }: Mod, mods: Mod[], gameVersion: string | undefined): Finding[] {
  const findings: Finding[] = [];
  const { minimumGame, lines } = facts.manifest;
  const place = { mod: id, file: MANIFEST };
  const first = mods.find((other) => other.info.id === info.id);
  if (first && first.id !== id) {
    const message = `${info.data.origin} has the same name as ${first.info.data.origin}: "${info.id}".`;
    findings.push(
      finding('name-duplicate', message, {
        ...place,
        line: lines.name,
        fix: 'Disable or rename one.',
        remedy: { action: 'disable', mod: id },
      }),
    );
  }
  if (gameVersion && minimumGame && isOlder(gameVersion, minimumGame)) {
    const message = `${info.name} needs version ${minimumGame} of the game, and you have ${gameVersion}.`;
    findings.push(finding('game-too-old', message, { ...place, line: lines.minimumGame, fix: 'Update the game.' }));
  }
  return findings;
}

export function check(context: CheckContext<RorData, Facts>, gameVersion?: string): Finding[] {
  const { mods, folders } = context;
  const lists = [
    ...mods.map(({ info, facts }) => ({ name: info.id, listed: facts.listed })),
    ...providersOnDisk(context),
  ];
  const isProvided = ({ id }: { id: string }): boolean => lists.some(({ name }) => pathKey(name) === pathKey(id));
  return [
    // Packages have no order, so two may well use each other's textures.
    ...checkNeeds(context, { ignoreOrder: true, ignoreCycles: true, isProvided }),
    ...mods.flatMap((mod) => [...checkManifest(mod, mods, gameVersion), ...checkReferences(mod, lists, !folders)]),
  ];
}
