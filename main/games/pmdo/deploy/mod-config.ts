import { CONFIG, type Config, readConfig, tryConfig, writeConfig } from '../../../formats/xml/pmdo-config.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { ListedMod, OrderFile } from '../../contract/index.ts';
import { interleave } from '../../kit/load-after.ts';
import type { PmdoData } from '../manifest.ts';

interface Memory {
  /** Our entries, as last written. */
  written: Config;
  /** The folders of all our mods, enabled or not. */
  owned: string[];
  /** The Quest that was chosen before one of ours took its place. */
  displacedQuest: string;
  /** All entries as we left them, other people's too. Earlier releases did not note it. */
  whole?: Config;
}

type Related = Pick<PmdoData, 'uuid' | 'relations'>;

type Past = { memory: Memory; original: Buffer | null };

/** Whether the mod of one entry must load after that of another. */
type Needs = (path: string, other: string) => boolean;

const NOTHING: Config = { quest: '', mods: [] };

export const entryKey = (path: string): string => pathKey(path).replace(/\/$/, '');

function among(paths: string[]): (path: string) => boolean {
  const keys = new Set(paths.map(entryKey));
  return (path) => keys.has(entryKey(path));
}

const same = (a: string[], b: string[]): boolean => a.map(entryKey).join('\n') === b.map(entryKey).join('\n');

/** The game starts an empty list when it finds none. With one entry, emptying it is more likely the player's choice. */
function isReset(current: Buffer | null, { whole, written }: Memory): boolean {
  const count = ({ quest, mods }: Config): number => mods.length + Number(quest !== '');
  const now = tryConfig(current);
  return count(written) > 0 && now !== null && count(now) === 0 && (!current || count(whole ?? written) > 1);
}

/** What the file says, or said before the game reset it. An entry whose folder has gone stays out. */
function beforeReset(current: Buffer | null, past: Past | null, exists: (path: string) => boolean): Config {
  if (!past || !isReset(current, past.memory)) return readConfig(current);
  const { quest, mods } = past.memory.whole ?? tryConfig(past.original) ?? NOTHING;
  return { quest: exists(quest) ? quest : '', mods: mods.filter(exists) };
}

/** `wanted` goes into the places of our entries, so that other people's keep theirs. */
function merge(
  now: Config,
  wanted: Config,
  owned: string[],
  past: Past | null,
  needs: Needs = () => false,
): Config & { displacedQuest: string } {
  const isOurs = among(owned);
  const wasOurs = among(past?.memory.owned ?? []);
  const original = (past && tryConfig(past.original)) ?? NOTHING;
  // A copy that was installed by hand comes back when ours is removed, and so does its entry.
  const isBack = (path: string): boolean => wasOurs(path) && !isOurs(path);
  const turns = now.mods.map((path) => isOurs(path) || wasOurs(path));
  const others = now.mods.filter((_, at) => !turns[at]);
  const mods = interleave([...original.mods.filter(isBack), ...wanted.mods], others, turns, needs);

  const earlier = past?.memory.displacedQuest ?? '';
  const isOurDoing =
    wasOurs(now.quest) || (now.quest === '' && isOurs(earlier)) || (now.quest === '' && isBack(earlier));
  const theirs = isOurDoing ? earlier : now.quest;
  return { quest: wanted.quest || (isOurs(theirs) ? '' : theirs), mods, displacedQuest: theirs };
}

function needsAmong(mods: Map<string, Related>): Needs {
  const says = (mod: Related | undefined, other: Related | undefined, ...words: string[]): boolean =>
    mod?.relations.some(({ uuid, relationship }) => uuid === other?.uuid && words.includes(relationship)) === true;
  return (path, otherPath) => {
    const [mod, other] = [mods.get(entryKey(path)), mods.get(entryKey(otherPath))];
    return says(mod, other, 'DependsOn', 'LoadAfter') || says(other, mod, 'LoadBefore');
  };
}

/** `pathsOf` gives each mod's entry, by id, and `onDisk` the mods in the game's folder, by the key of their entry. */
export function modConfig(
  pathsOf: (mods: ListedMod<PmdoData>[]) => Map<string, string>,
  onDisk: () => Map<string, Related>,
): OrderFile<PmdoData, Memory> {
  return {
    root: 'user',
    path: CONFIG,

    edit(current, mods, past, adopted) {
      const paths = pathsOf(mods);
      const enabled = (isQuest: boolean): string[] =>
        mods.flatMap((mod) => (mod.enabled && mod.info.data.isQuest === isQuest ? (paths.get(mod.id) ?? []) : []));
      const written = { quest: enabled(true).at(-1) ?? '', mods: enabled(false) };
      const owned = [...new Set([...paths.values(), ...adopted.map(({ path }) => path.split('/', 2).join('/'))])];
      const present = onDisk();
      const now = beforeReset(current, past, (path) => present.has(entryKey(path)));
      const listed = mods.map(({ id, info }) => [entryKey(paths.get(id) ?? ''), info.data] as const);
      const { displacedQuest, ...config } = merge(
        now,
        written,
        owned,
        past,
        needsAmong(new Map([...present, ...listed])),
      );
      const isNeeded = current !== null || config.quest !== '' || config.mods.length > 0;
      return {
        bytes: isNeeded ? writeConfig(current, config) : null,
        memory: { written, owned, displacedQuest, whole: config },
      };
    },

    drift(current, { written, owned }) {
      const now = tryConfig(current);
      if (!now) return 'It can no longer be read, so the game loads no mod.';
      const isOurs = among(owned);
      if (!same([isOurs(now.quest) ? now.quest : ''], [written.quest])) return 'Another Quest was chosen, or none.';
      return same(now.mods.filter(isOurs), written.mods) ? null : 'Mods were switched on, switched off or moved in it.';
    },

    turnedOff(current, memory, mods) {
      const now = tryConfig(current);
      if (!now || isReset(current, memory)) return [];
      const [wasOn, isOn] = [memory.written, now].map(({ quest, mods: paths }) => among([quest, ...paths]));
      return [...pathsOf(mods)].flatMap(([id, path]) => (wasOn?.(path) && !isOn?.(path) ? id : []));
    },

    withdraw(current, past) {
      const present = onDisk();
      const now = tryConfig(current) && beforeReset(current, past, (path) => present.has(entryKey(path)));
      const original = tryConfig(past.original);
      if (!now || !original) return past.original;
      const config = merge(now, NOTHING, [], past);
      const wasOurs = among(past.memory.owned);
      const others = ({ quest, mods }: Config): string[] => [quest, ...mods.filter((path) => !wasOurs(path))];
      return same(others(config), others(original)) ? past.original : writeConfig(current, config);
    },
  };
}
