import { type ErrorData, orFault, orNull, UserError } from '../../../shared/errors.ts';
import { decodeText, encodeText, sniffText } from '../../formats/text/decode.ts';
import { childNamed, textElement } from '../../formats/xml/elements.ts';
import { parseXml, type XmlDocument } from '../../formats/xml/parse.ts';
import type { ManifestFile } from '../kit/mod-folders.ts';

export const METADATA = 'metadata.xml';
export const DISABLED = 'disable.it';

export interface IsaacData {
  /** The folder or download that it came from, without a version. Earlier releases did not store it. */
  origin?: string;
  /** Below the mods folder. */
  folder: string;
  workshop: string | null;
}

export interface Metadata {
  /** Never trimmed: authors put a space first to load early. */
  name: string;
  directory: string;
  workshop: string | null;
  version: string;
  description: string;
  /** Why the file cannot be read. A mod with such a file is still installed, under its folder's name. */
  fault?: ErrorData;
}

function open(bytes: Buffer): XmlDocument {
  const document = parseXml(decodeText(bytes));
  const { name, line } = document.root;
  if (name !== 'metadata') throw new UserError(`its root is <${name}>, not <metadata>`, { line });
  return document;
}

export function readMetadata(bytes: Buffer): Metadata {
  const { root } = open(bytes);
  const text = (name: string): string => childNamed(root, name)?.text ?? '';
  return {
    name: text('name').trim() === '' ? '' : text('name'),
    directory: text('directory').trim(),
    workshop: /^[1-9]\d*$/.exec(text('id').trim())?.[0] ?? null,
    version: text('version').trim(),
    description: text('description').trim(),
  };
}

const BLANK: Metadata = { name: '', directory: '', workshop: null, version: '', description: '' };

export const manifest: ManifestFile<Metadata> = {
  file: METADATA,
  absent: BLANK,
  read(bytes) {
    const metadata = orFault(() => readMetadata(bytes));
    return metadata instanceof UserError ? { ...BLANK, fault: metadata.data } : metadata;
  },
};

export function newMetadata(name: string, directory: string): Buffer {
  const lines = [textElement('name', name), textElement('directory', directory), textElement('version', '1.0')];
  return Buffer.from(`<metadata>\n\t${lines.join('\n\t')}\n</metadata>\n`);
}

/** The file with another name and all else as it was; null when it holds nothing to keep. */
export function withName(bytes: Buffer, name: string): Buffer | null {
  const { root, text } = open(bytes);
  if (root.selfClosing) return null;
  const old = childNamed(root, 'name');
  const [start, end] = old ? [old.start, old.end] : [root.contentStart, root.contentStart];
  const renamed = text.slice(0, start) + textElement('name', name) + text.slice(end);
  const format = sniffText(bytes);
  // A code page may be a guess, so its bytes are kept.
  return (
    (format.encoding.startsWith('utf-') ? null : orNull(() => encodeText(renamed, format))) ?? Buffer.from(renamed)
  );
}
