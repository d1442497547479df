import type { Node } from 'jsonc-parser';
import { orFault, UserError } from '../../../shared/errors.ts';
import { decodeText } from '../text/decode.ts';
import { memberOf, membersOf } from './nodes.ts';
import { parseJson } from './parse.ts';

export interface Switched {
  name: string;
  version: string;
}

type Entry = boolean | Map<string, boolean>;

const FORM_KEY = 'Version';

const entryOf = (node: Node): Entry =>
  node.type === 'object'
    ? new Map([...membersOf(node)].map(([version, state]) => [version, state.value === true]))
    : node.value === true;

/** The content of enabledmods.json, in the form that it was found in. The game keeps no comments in it either. */
export class Switches {
  /** The game sets such a file aside, and turns every mod on. */
  readonly isBroken: boolean;
  /** 0 for a switch per name, as up to Northstar 1.30; above that, one per name and version. */
  private readonly form: number;
  private readonly entries: Map<string, Entry>;

  constructor(bytes: Buffer | null) {
    const document = bytes && orFault(() => parseJson(decodeText(bytes)));
    const root = document instanceof UserError ? undefined : document?.root;
    const form = memberOf(root, FORM_KEY);
    this.isBroken = bytes !== null && root?.type !== 'object';
    this.form = form?.type === 'number' ? form.value : 0;
    const mods = [...membersOf(root)].filter(([name]) => name !== FORM_KEY);
    this.entries = new Map(mods.map(([name, node]) => [name, entryOf(node)]));
  }

  /** Undefined for a mod that is not listed, which the game takes for enabled. */
  get({ name, version }: Switched): boolean | undefined {
    const entry = this.entries.get(name);
    if (entry instanceof Map) return this.form > 0 ? entry.get(version) : false;
    return this.form > 0 ? undefined : entry;
  }

  /** Returns whether anything changed. */
  set(mod: Switched, state: boolean | undefined): boolean {
    const { name, version } = mod;
    if (name === FORM_KEY || this.get(mod) === state) return false;
    const before = this.entries.get(name);
    const versions = this.form > 0 && before instanceof Map ? before : new Map<string, boolean>();
    if (state === undefined) versions.delete(version);
    else versions.set(version, state);
    if (versions.size === 0) this.entries.delete(name);
    else this.entries.set(name, this.form > 0 ? versions : state === true);
    return true;
  }

  toBytes(): Buffer {
    const mods = [...this.entries].map(([name, entry]) => [
      name,
      entry instanceof Map ? Object.fromEntries(entry) : entry,
    ]);
    const members = this.form > 0 ? [[FORM_KEY, this.form], ...mods] : mods;
    return Buffer.from(`${JSON.stringify(Object.fromEntries(members), null, 4)}\n`);
  }
}
