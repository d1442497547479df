import { posix } from 'node:path';
import { FLAGS, starpakName } from '../../../formats/rpak/format.ts';
import { type RpakIndex, readRpakIndex } from '../../../formats/rpak/read.ts';
import { hashChunks } from '../../../platform/hash.ts';
import {
  idleBecause,
  isGamesStarpak,
  isLevelPak,
  MOMENTS,
  PAK_LIST,
  type PakList,
  readPakList,
} from '../manifest/paks.ts';
import { finding } from '../rules.ts';
import type { Reading } from './reading.ts';

const GAME_PAK = /^(common(_mp|_sp|_early)?|ui(_mp)?|startup|patch_master)\.rpak$/i;

const starpakFile = (stored: string): string => posix.join('paks', stored.replaceAll('\\', '/'));

function claimStarpaks(mod: Reading, file: string, { starpaks }: RpakIndex): void {
  for (const stored of starpaks) {
    const name = starpakName(stored);
    const found = !isGamesStarpak(stored) && mod.files.find(starpakFile(stored));
    if (found) {
      mod.claimLazily({ kind: 'starpak', key: stored, file: found.path }, () => mod.hashOf(found.path));
    } else if (mod.files.find(`paks/${name}`)) {
      const message = `The pak calls its starpak "${stored}", so Northstar does not find paks/${name}.`;
      mod.findings.push(
        finding('starpak-path', message, { file, fix: `Give it as "${name}" in the map, and rebuild.` }),
      );
    } else if (!isGamesStarpak(stored) && !/_hotswap\.starpak$/i.test(name)) {
      const message = `The pak streams its textures from ${name}, which is not in the mod.`;
      mod.findings.push(finding('starpak-missing', message, { file, fix: `Put it at ${starpakFile(stored)}.` }));
    }
  }
}

function checkPak(mod: Reading, file: string, pak: RpakIndex, list: PakList): void {
  const name = posix.basename(file);
  const { moment, when = '', line } = list.moments.get(name) ?? {};
  if (pak.version !== 7) {
    const message = `This is a version ${pak.version} pak, for Apex Legends. Titanfall 2 reads version 7.`;
    mod.findings.push(finding('pak-version', message, { file, fix: 'Build it with "version": 7.' }));
  }
  if (pak.version === 7 && pak.flags & FLAGS.zstd) {
    const message = 'This pak is compressed with zstd, which Titanfall 2 is not known to read.';
    mod.findings.push(finding('pak-compressed', message, { file, fix: 'Build it without "compressLevel".' }));
  }
  const idle = moment && idleBecause(moment, when);
  if (idle) {
    const message = `This entry never loads ${name}, as ${idle.reason}.`;
    mod.findings.push(finding('pak-not-loaded', message, { file: PAK_LIST, line, fix: idle.fix }));
  }
  if (moment === 'preload' && pak.assets.some(({ type }) => type === 'matl')) {
    const message = `${name} has materials and is preloaded, before their shaders are, so the game hangs at its start.`;
    const fix = `Move it from "Preload" to "Postload": { "${name}": "common.rpak" }.`;
    mod.findings.push(finding('preload-materials', message, { file: PAK_LIST, line, fix }));
  }
  const library = file.replace(/rpak$/i, 'dll');
  if (pak.hasDynamicLibrary && !mod.files.find(library)) {
    const message = `${name} is marked hasDynamicLibrary, but the mod has no ${posix.basename(library)}.`;
    const fix = 'Add the DLL, or build the pak without "hasDynamicLibrary".';
    mod.findings.push(finding('library-missing', message, { file, fix }));
  }
  if (GAME_PAK.test(name)) {
    const message = `The game has a ${name} of its own, and may take one for the other.`;
    mod.findings.push(finding('pak-game-name', message, { file, fix: 'Give the pak another name.' }));
  } else if (!moment && !isLevelPak(name) && !list.aliases.some(({ to }) => to === name)) {
    const message = `No entry of rpak.json loads ${name}, so it is used only if the game asks for that very name.`;
    const fix = `Add "Postload": { "${name}": "common.rpak" } to paks/rpak.json; letter case counts.`;
    mod.findings.push(finding('pak-not-loaded', message, { file, fix }));
  }
}

export function claimPaks(mod: Reading): void {
  const { files } = mod;
  const read = () => readPakList(files.read(PAK_LIST));
  const given = files.find(PAK_LIST) && mod.parse('json-syntax', PAK_LIST, 'Northstar ignores this file', read);
  const list: PakList = given || { moments: new Map(), aliases: [] };
  for (const { from, to, line } of list.aliases)
    mod.claim({ kind: 'alias', key: from, value: to, file: PAK_LIST, line });
  for (const [name, { line }] of list.moments) {
    if (files.find(`paks/${name}`)) continue;
    const place = { file: PAK_LIST, line, fix: "Give a pak's whole file name, or remove the entry." };
    mod.findings.push(finding('pak-missing', `There is no paks/${name}, so this entry does nothing.`, place));
  }

  for (const file of files.paths.filter((path) => /^(?:mod\/)?paks\/.*\.rpak$/i.test(path))) {
    // A build folder may hold another copy of a pak that is in its place.
    if (files.find(`paks/${posix.basename(file)}`)) continue;
    const message = 'Northstar looks for paks only directly in paks, beside mod.json, so it never finds this one.';
    mod.findings.push(finding('pak-not-loaded', message, { file, fix: `Move it to paks/${posix.basename(file)}.` }));
  }

  for (const file of files.paths.filter((path) => /^paks\/[^/]+\.rpak$/i.test(path))) {
    const name = posix.basename(file);
    const moment = list.moments.get(name)?.moment ?? 'named';
    if (moment === 'named') mod.claimLazily({ kind: 'pak', key: name, file }, () => mod.hashOf(file));
    const open = () => readRpakIndex(files.open(file), (rename) => files.open(starpakFile(rename(name))));
    const pak = mod.parse('pak-unreadable', file, 'This pak cannot be read', open);
    if (!pak) continue;
    checkPak(mod, file, pak, list);
    claimStarpaks(mod, file, pak);
    let whole: string | undefined;
    for (const { guid, type, name: path, content } of pak.assets) {
      const claim = { kind: 'asset', key: guid, label: path ?? `${type} ${guid}`, file, rank: MOMENTS.indexOf(moment) };
      mod.claimLazily(claim, () => {
        const chunks = content();
        if (chunks) return hashChunks(chunks);
        whole ??= mod.hashOf(file);
        return whole;
      });
    }
  }
}
