import { orNull } from '../../../../shared/errors.ts';
import { isLoca, readLoca } from '../../../formats/loca/loca.ts';
import { isLsf, readLsf } from '../../../formats/lsf/read.ts';
import { writeLsx } from '../../../formats/lsx/write.ts';
import type { Lookup, RecordId } from '../../contract/index.ts';

export const HANDLE = /\bh[\da-g]{36}\b/gi;
const UUID = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi;
/** What other records point at. Item templates are left out: reading the game's takes seconds. */
const NAMED_KINDS = [
  'class-description',
  'spell-list',
  'passive-list',
  'skill-list',
  'ability-list',
  'equipment-list',
  'race',
  'feat',
];

const textOf = (handle: string, lookup: Lookup): string | null =>
  lookup.label({ kind: 'text', key: `English/${handle}` });

/** The name that the game shows, if the record has one. */
function shownName(id: RecordId, lookup: Lookup): string | null {
  const [handle] = String(lookup.fields(id).DisplayName ?? '').split(';');
  return handle ? textOf(handle, lookup) : null;
}

function nameOfUuid(uuid: string, lookup: Lookup): string {
  for (const kind of NAMED_KINDS) {
    const id = { kind, key: uuid.toLowerCase() };
    const label = lookup.label(id);
    if (label !== null) return shownName(id, lookup) ?? label;
  }
  // Some authors use a bare UUID as a text's handle.
  return textOf(uuid, lookup) ?? uuid;
}

export function display(text: string, lookup: Lookup): string {
  if (/^[A-Za-z]\w*$/.test(text) && text.search(HANDLE) < 0)
    return shownName({ kind: 'stats', key: text }, lookup) ?? text;
  if (/^(new subtable|add equipmentgroup)/i.test(text)) {
    const things = [...text.matchAll(/^(?:object category|add equipment entry) "(?:I_)?([^"]*)"/gim)];
    return things.map(([, name]) => name).join(', ') || text;
  }
  return text
    .replace(new RegExp(`(${HANDLE.source})(;\\d+)?`, 'gi'), (whole, handle) => textOf(handle, lookup) ?? whole)
    .replace(UUID, (uuid) => nameOfUuid(uuid, lookup));
}

/** A file that cannot be read is compared as any other binary. */
export const asText = (bytes: Buffer): string | null =>
  orNull(() => {
    if (isLsf(bytes)) return writeLsx(readLsf(bytes)).toString();
    const lines = isLoca(bytes) ? readLoca(bytes).map(({ handle, text }) => `${handle}  ${text}`) : null;
    return lines?.join('\n') ?? null;
  });
