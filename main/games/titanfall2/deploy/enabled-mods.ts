import { type Switched, Switches } from '../../../formats/json/enabled-mods.ts';
import { hashBytes } from '../../../platform/hash.ts';
import type { OrderFile } from '../../contract/index.ts';
import { hasManifest, type NorthstarData } from '../manifest/info.ts';

export const ENABLED_MODS = 'enabledmods.json';

interface Memory {
  /** Each with what the file said before the mod was ours; null where it said nothing. */
  mods: (Switched & { enabled: boolean; before: boolean | null })[];
  /** The hash of what we wrote, for as long as nobody else has written to the file. */
  onlyOurs: string | null;
  /** The file as we left it, for the switches of other people's mods. Earlier releases did not note it. */
  text?: string;
}

const hashOf = (bytes: Buffer | null): string => (bytes ? hashBytes(bytes) : '');

/** Without a file that it can read, the game turns every mod on. */
function afterReset(current: Buffer | null, memory?: Memory): { switches: Switches; isReset: boolean } {
  const switches = new Switches(current);
  const text = (!current || switches.isBroken) && memory?.text;
  return text ? { switches: new Switches(Buffer.from(text)), isReset: true } : { switches, isReset: false };
}

function turnedOff(current: Buffer | null, { mods }: Memory): string[] {
  const switches = new Switches(current);
  return mods.filter((mod) => mod.enabled && switches.get(mod) === false).map(({ name }) => name);
}

export function enabledMods(profile: string): OrderFile<NorthstarData, Memory> {
  return {
    root: 'game',
    path: `${profile}/${ENABLED_MODS}`,

    edit(current, listed, past) {
      const { switches, isReset } = afterReset(current, past?.memory);
      const earlier = past?.memory.mods ?? [];
      const mods = listed.filter(hasManifest).map(({ info: { name, version }, enabled }) => {
        const known = earlier.find((mod) => mod.name === name && mod.version === version);
        const updated = earlier.some((mod) => mod.name === name);
        const found = (updated ? new Switches(past?.original ?? null) : switches).get({ name, version }) ?? null;
        return { name, version, enabled, before: known ? known.before : found };
      });
      const gone = earlier.filter(
        (mod) => !mods.some(({ name, version }) => mod.name === name && mod.version === version),
      );
      const changes = [
        ...gone.map((mod) => switches.set(mod, mod.before ?? undefined)),
        ...mods.map((mod) => switches.set(mod, mod.enabled)),
      ];
      const bytes = isReset || changes.includes(true) ? switches.toBytes() : current;
      const isOnlyOurs = !past || past.memory.onlyOurs === hashOf(current);
      const text = bytes && (bytes !== current || !switches.isBroken) ? switches.toBytes().toString() : undefined;
      return { bytes, memory: { mods, onlyOurs: isOnlyOurs ? hashOf(bytes) : null, text } };
    },

    turnedOff(current, memory, mods) {
      const off = turnedOff(current, memory);
      return mods.filter((mod) => hasManifest(mod) && off.includes(mod.info.name)).map(({ id }) => id);
    },

    drift(current, memory) {
      const off = turnedOff(current, memory);
      return off.length > 0 ? `Turned off in the game or by another program: ${off.join(', ')}.` : null;
    },

    withdraw(current, { memory, original }) {
      if (memory.onlyOurs === hashOf(current)) return original;
      const { switches, isReset } = afterReset(current, memory);
      const changes = memory.mods.map((mod) => switches.set(mod, mod.before ?? undefined));
      if (switches.toBytes().equals(new Switches(original).toBytes())) return original;
      return isReset || changes.includes(true) ? switches.toBytes() : current;
    },
  };
}
