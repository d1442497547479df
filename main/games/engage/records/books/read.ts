import { UserError, unlessRefused } from '../../../../../shared/errors.ts';
import { decodeText } from '../../../../formats/text/decode.ts';
import { parseXml, type XmlElement } from '../../../../formats/xml/parse.ts';
import { hashValue } from '../../../../platform/hash.ts';

export interface Tag {
  /** Exactly as written: Cobalt compares tags by their text. */
  text: string;
  cells: Record<string, string>;
  /** Equal for tags that say the same, however they are spaced. */
  meaning: string;
  line: number;
}

export interface BookRow extends Tag {
  /** Its cell in the key column; '' if it has none. */
  name: string;
  /** In an array sheet, the nameless rows that follow it. */
  members: BookRow[];
}

export interface Sheet {
  name: string;
  open: Tag;
  columns: BookRow[];
  rows: BookRow[];
  isArray: boolean;
}

export interface Book {
  declaration: string;
  open: Tag;
  sheets: Sheet[];
}

const KEY_TYPES = ['PublicArray', 'PublicString'];

function tagOf(text: string, cells: Tag['cells'], line: number): Tag {
  const filled = Object.keys(cells).filter((name) => cells[name] !== '');
  return { text, cells, line, meaning: hashValue(filled.sort().map((name) => [name, cells[name]])) };
}

export function readBook(bytes: Buffer): Book {
  // Cobalt drops whatever stands before the first tag, such as a second byte order mark.
  const { root, text } = parseXml(decodeText(bytes).replace(/^[^<]+(?=<)/, (lead) => lead.replace(/[^\n]/g, '')));
  const childrenOf = ({ children, name }: XmlElement, ...allowed: string[]): XmlElement[] => {
    const stray = children.find((child) => !allowed.includes(child.name));
    if (stray) throw new UserError(`not a book: <${stray.name}> does not belong in <${name}>`, { line: stray.line });
    return children;
  };
  const openTag = ({ start, contentStart, attributes, line }: XmlElement): Tag =>
    tagOf(text.slice(start, contentStart).replace(/\/>$/, '>'), attributes, line);

  const readSheet = (sheet: XmlElement): Sheet => {
    const rowsIn = (part: string, keyColumn = ''): BookRow[] =>
      childrenOf(sheet, 'Header', 'Data')
        .filter(({ name }) => name === part)
        .flatMap((element) => childrenOf(element, 'Param'))
        .map(({ start, end, attributes, line }) => ({
          ...tagOf(text.slice(start, end), attributes, line),
          name: attributes[keyColumn] ?? '',
          members: [],
        }));
    const columns = rowsIn('Header', 'Ident');
    const [key] = KEY_TYPES.flatMap((type) => columns.filter(({ cells }) => cells.Type === type));
    const isArray = key?.cells.Type === 'PublicArray';
    const rows: BookRow[] = [];
    for (const row of rowsIn('Data', key?.name)) {
      const last = rows.at(-1);
      (isArray && !row.name && last?.name ? last.members : rows).push(row);
    }
    return { name: sheet.attributes.Name ?? '', open: openTag(sheet), columns, rows, isArray };
  };

  if (root.name !== 'Book') throw new UserError(`not a book: it begins with <${root.name}>`, { line: root.line });
  const declaration = /^<\?xml[^>]*>/.exec(text)?.[0] ?? '';
  return { declaration, open: openTag(root), sheets: childrenOf(root, 'Sheet').map(readSheet) };
}

/** Null for a file that is no sound book. */
export const tryBook = (bytes: Buffer): Book | null => unlessRefused(() => readBook(bytes));

/** The first thing that a row says, which in a list is mostly what it is about. */
export const leadOf = ({ cells }: Tag): string => Object.values(cells).find((cell) => cell !== '') ?? '';
