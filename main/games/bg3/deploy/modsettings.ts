import { toErrorData, UserError, unlessRefused } from '../../../../shared/errors.ts';
import { type ListName, ModSettingsFile, type ModuleEntry, type OrderEntry } from '../../../formats/lsx/modsettings.ts';
import { hashValue } from '../../../platform/hash.ts';
import type { Folders, OrderFile } from '../../contract/index.ts';
import { interleave } from '../../kit/load-after.ts';
import { MODSETTINGS } from '../build/folders.ts';
import { GUSTAV_X, isBaseModule, isCampaign } from '../manifest/base-modules.ts';
import { type Bg3Data, isUuid, type Module } from '../manifest/index.ts';
import { modulesOnDisk } from './installed.ts';

interface Memory {
  /** What we last listed, in order, each with a hash of what we said about it. */
  listed: [uuid: string, stamp: string][];
  /** Entries that were in the file before us, and that we have taken over. */
  borrowed: string[];
  /** Those that we have given back, perhaps in another place. */
  returned: string[];
  /** The game has emptied the file since we came, so missing entries are not the user's doing. */
  wasReset: boolean;
  /** The list as we left it, with other people's entries whole and ours by UUID. Earlier releases did not note it. */
  order?: (OrderEntry | string)[];
}

const CAMPAIGN: ModuleEntry = { ...GUSTAV_X, name: GUSTAV_X.folder, md5: '', publishHandle: '0' };

const stampOf = ({ folder, name, md5, publishHandle, version64 }: ModuleEntry): string =>
  hashValue([folder, name, md5, publishHandle, version64]).slice(0, 12);

const uuidsOf = (entries: { uuid: string }[]): string[] => entries.map((entry) => entry.uuid);

const parseOrNull = (bytes: Buffer | null): ModSettingsFile | null => unlessRefused(() => new ModSettingsFile(bytes));

export const listedUuids = (bytes: Buffer): string[] => uuidsOf(parseOrNull(bytes)?.entries('Mods') ?? []);

export function parseOrExplain(bytes: Buffer | null): ModSettingsFile {
  try {
    return new ModSettingsFile(bytes);
  } catch (error) {
    const { reason, line } = toErrorData(error);
    throw line ? new UserError(`${reason}; mend the file, or delete it to get a new one`, { line }) : error;
  }
}

const isReset = (file: ModSettingsFile, memory: Memory): boolean =>
  memory.listed.length > 0 && uuidsOf(file.entries('Mods')).every(isBaseModule);

/** Other people's entries from before a reset, where their paks are still there. Ours only hold their places. */
function beforeReset(
  memory: Memory,
  original: ModSettingsFile | null,
  hasPak: (uuid: string) => boolean,
): OrderEntry[] {
  return (memory.order ?? original?.entries('Mods') ?? []).flatMap((it) =>
    typeof it === 'string' ? { uuid: it, folder: '', xml: '' } : !isBaseModule(it.uuid) && hasPak(it.uuid) ? it : [],
  );
}

/** The game's entries first. Ours then fill the places that ours had, so other people's keep theirs where they can. */
function arrange(
  present: OrderEntry[],
  isOurs: (uuid: string) => boolean,
  ours: OrderEntry[],
  moduleOf: (uuid: string) => Module | undefined,
): OrderEntry[] {
  const mods = present.filter(({ uuid }) => !isBaseModule(uuid));
  const woven = interleave(
    ours,
    mods.filter(({ uuid }) => !isOurs(uuid)),
    mods.map(({ uuid }) => isOurs(uuid)),
    (entry, other) => moduleOf(entry.uuid)?.dependencies.some(({ uuid }) => uuid === other.uuid) === true,
  );
  return [...present.filter(({ uuid }) => isBaseModule(uuid)), ...woven];
}

/** False when the file already said so. */
function rewrite(file: ModSettingsFile, entriesFor: (list: ListName, present: OrderEntry[]) => OrderEntry[]): boolean {
  let changed = false;
  for (const list of ['Mods', 'ModOrder'] as const) {
    const present = file.entries(list);
    // An empty ModOrder means "as in Mods", and is best left so.
    if (list === 'ModOrder' && present.length === 0) continue;
    const entries = entriesFor(list, present);
    if (JSON.stringify(entries) === JSON.stringify(present)) continue;
    file.setEntries(list, entries);
    changed = true;
  }
  return changed;
}

/** Entries that we took over become what they were, in their place if they still have one. */
function handBack(present: OrderEntry[], original: OrderEntry[] | undefined, uuids: string[]): OrderEntry[] {
  const returning = original?.filter((entry) => uuids.includes(entry.uuid)) ?? [];
  return [
    ...present.map((entry) => returning.find(({ uuid }) => uuid === entry.uuid) ?? entry),
    ...returning.filter(({ uuid }) => !uuidsOf(present).includes(uuid)),
  ];
}

/** Read once, and only if asked: it opens every pak. */
function paksIn(folders: Folders): (uuid: string) => Module | undefined {
  let modules: Map<string, Module> | undefined;
  return (uuid) => {
    modules ??= modulesOnDisk(folders);
    return modules.get(uuid);
  };
}

export const modSettings = (folders: Folders): OrderFile<Bg3Data, Memory> => ({
  root: 'user',
  path: MODSETTINGS,

  edit(current, mods, past, adoptedFiles) {
    const file = parseOrExplain(current);
    const original = past ? parseOrNull(past.original) : file;
    const listable = mods.flatMap(({ enabled, info: { data } }) => (enabled && data.module ? [data.module] : []));
    const modules = [...new Map(listable.filter(({ uuid }) => isUuid(uuid)).map((it) => [it.uuid, it])).values()];
    const lastListed = new Map(past?.memory.listed);
    const adopted = new Set(adoptedFiles.map(({ mod }) => mod));
    const ours = new Set([...lastListed.keys(), ...uuidsOf(modules), ...adopted]);

    const before = new Set(uuidsOf(original?.entries('Mods') ?? []));
    const inLibrary = new Set([...adopted, ...mods.map((mod) => mod.info.data.module?.uuid)]);
    const taken = [
      ...new Set([
        ...(past?.memory.borrowed ?? []),
        ...[...uuidsOf(modules), ...adopted].filter((it) => before.has(it)),
      ]),
    ];
    const handedBack = taken.filter((uuid) => !inLibrary.has(uuid));
    const memory: Memory = {
      listed: modules.map((module) => [module.uuid, stampOf(module)]),
      borrowed: taken.filter((uuid) => inLibrary.has(uuid)),
      returned: [...new Set([...(past?.memory.returned ?? []), ...handedBack])],
      wasReset: past !== null && (past.memory.wasReset || isReset(file, past.memory)),
    };
    if (ours.size + handedBack.length === 0) return { bytes: current, memory };

    const pakOf = paksIn(folders);
    const ourModules = new Map(modules.map((module) => [module.uuid, module]));
    const lost = past && isReset(file, past.memory) ? beforeReset(past.memory, original, (it) => !!pakOf(it)) : [];
    const isOurs = (uuid: string): boolean => ours.has(uuid) && !handedBack.includes(uuid);
    const changed = rewrite(file, (list, present) => {
      const byUuid = new Map(present.map((entry) => [entry.uuid, entry]));
      const wanted = modules.map((module) => {
        const entry = byUuid.get(module.uuid);
        // The game fills in details of its own, which need no undoing while the mod is the same.
        const stamp = lastListed.get(module.uuid);
        const isSame = stamp
          ? stamp === stampOf(module)
          : adopted.has(module.uuid) && entry?.xml.includes(`"${module.version64}"`);
        const upToDate = list === 'ModOrder' || (isSame && entry?.folder === module.folder);
        return entry && upToDate ? entry : file.newEntry(list, module);
      });
      const known = handBack(list === 'Mods' ? [...present, ...lost] : present, original?.entries(list), handedBack);
      const placed = known.filter(({ uuid, xml }) => xml !== '' || isOurs(uuid));
      const entries = arrange(placed, isOurs, wanted, (uuid) => ourModules.get(uuid) ?? pakOf(uuid));
      const needsCampaign = list === 'Mods' && !uuidsOf(entries).some(isCampaign);
      return needsCampaign ? [file.newEntry(list, CAMPAIGN), ...entries] : entries;
    });
    const listed = file.entries('Mods').filter(({ uuid }) => !isBaseModule(uuid));
    memory.order = listed.map((entry) => (isOurs(entry.uuid) ? entry.uuid : entry));
    return { bytes: changed ? file.bytes() : current, memory };
  },

  drift(current, memory) {
    const listed = memory.listed.map(([uuid]) => uuid);
    if (listed.length === 0) return null;
    if (!current) return 'The load order file was deleted.';
    const file = parseOrNull(current);
    if (!file) return 'The load order file is damaged.';
    if (isReset(file, memory)) return 'The game reset its load order, so no mod would load.';
    const all = uuidsOf(file.entries('Mods'));
    const present = all.filter((uuid) => listed.includes(uuid));
    const missing = listed.filter((uuid) => !present.includes(uuid)).length;
    if (missing > 0) return `${missing} of your mods ${missing === 1 ? 'was' : 'were'} taken out of the load order.`;
    if (!all.some(isCampaign)) return 'The campaign was taken out of the load order.';
    return present.join() === listed.join() ? null : 'The load order was rearranged outside Modwright.';
  },

  turnedOff(current, memory, mods) {
    const file = current && parseOrNull(current);
    // A list of one that is now empty looks like a reset, and is far likelier a choice.
    if (!file || (isReset(file, memory) && (memory.order ?? memory.listed).length > 1)) return [];
    const gone = new Set(memory.listed.map(([uuid]) => uuid)).difference(new Set(uuidsOf(file.entries('Mods'))));
    return mods.filter(({ info }) => gone.has(info.data.module?.uuid ?? '')).map(({ id }) => id);
  },

  withdraw(current, { memory, original: originalBytes }) {
    const file = parseOrNull(current);
    if (!file) return originalBytes;
    const original = parseOrNull(originalBytes);
    const ours = new Set([...memory.listed.map(([uuid]) => uuid), ...memory.borrowed]);
    const theirs = (of: ModSettingsFile | null): string[] =>
      uuidsOf(of?.entries('Mods') ?? []).filter((it) => !ours.has(it));
    const pakOf = paksIn(folders);
    const lost = isReset(file, memory)
      ? beforeReset(memory, original, (it) => !!pakOf(it)).filter(({ xml }) => xml)
      : [];
    const wasReset = memory.wasReset || !current || isReset(file, memory);
    const base = file.entries('Mods');
    if (lost.length > 0)
      file.setEntries('Mods', [...(base.length > 0 ? base : [file.newEntry('Mods', CAMPAIGN)]), ...lost]);
    const before = theirs(original);
    const weAddedCampaign = !before.some(isCampaign);
    const now = theirs(file).filter((uuid) => !(weAddedCampaign && uuid === CAMPAIGN.uuid));

    const modsOf = (uuids: string[]): string => {
      const placed = uuids.filter((uuid) => !isBaseModule(uuid) && !memory.returned.includes(uuid));
      return [...placed, ...memory.returned.filter((uuid) => uuids.includes(uuid))].join();
    };
    const nothingNew = now.every((uuid) => before.includes(uuid));
    if (nothingNew && (modsOf(now) === modsOf(before) || wasReset)) return originalBytes;
    const changed = rewrite(file, (list, present) =>
      handBack(present, original?.entries(list), memory.borrowed).filter(
        ({ uuid }) => !ours.has(uuid) || memory.borrowed.includes(uuid),
      ),
    );
    return changed || lost.length > 0 ? file.bytes() : current;
  },
});
