export interface Statement {
  /** The words before the first value, in lower case: `data`, `add equipment entry`. */
  keyword: string;
  /** For `data`, the field and its value; otherwise the first value alone. */
  values: string[];
  /** As written, less any comment. */
  text: string;
  line: number;
}

export interface StatsRecord {
  /** As written between `new` and the name: `entry`, `treasuretable`. `key` for a line of Data.txt. */
  header: string;
  name: string;
  line: number;
  statements: Statement[];
}

const STARTS_STATEMENT = /^\s*(new|data|type|using|add|key)\s/i;
const PAIR = /^(data|key)\s*"([^"]*)"\s*,?\s*"(.*)$/is;

function withoutComment(line: string): string {
  // A value may hold "//", so only one outside quotes starts a comment.
  let quoted = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === '"') quoted = !quoted;
    else if (!quoted && line.startsWith('//', at)) return line.slice(0, at).trim();
  }
  return line.trim();
}

function* statementsOf(text: string): Generator<Statement> {
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    let written = withoutComment(lines[index] as string);
    if (written === '') continue;
    const isOpen = (): boolean => PAIR.exec(written)?.[3]?.includes('"') === false;
    while (isOpen() && index + 1 < lines.length && !STARTS_STATEMENT.test(lines[index + 1] as string)) {
      written += (lines[++index] as string).trim();
    }
    const [, word, name, rest] = PAIR.exec(written) ?? [];
    if (word !== undefined && name !== undefined && rest !== undefined) {
      // There are no escapes: the value runs to the last quote.
      const value = rest.includes('"') ? rest.slice(0, rest.lastIndexOf('"')) : rest;
      yield { keyword: word.toLowerCase(), values: [name, value], text: written, line };
    } else {
      const [, keyword = '', quoted, bare] = /^([a-z_\s]*)(?:"([^"]*)|(\S+))?/i.exec(written) ?? [];
      const values = [quoted ?? bare].filter((value) => value !== undefined);
      yield { keyword: keyword.trim().replace(/\s+/g, ' ').toLowerCase(), values, text: written, line };
    }
  }
}

/** Never fails: real files have stray quotes and words, and a line that is not understood stays with its record. */
export function parseStats(text: string): StatsRecord[] {
  const records: StatsRecord[] = [];
  for (const statement of statementsOf(text)) {
    const { keyword, values, line } = statement;
    const [name] = values;
    if (name !== undefined && keyword === 'key') {
      records.push({ header: 'key', name, line, statements: [statement] });
    } else if (name !== undefined && /^new \w+$/.test(keyword) && keyword !== 'new subtable') {
      records.push({ header: /^new\s+(\w+)/i.exec(statement.text)?.[1] ?? '', name, line, statements: [] });
    } else {
      records.at(-1)?.statements.push(statement);
    }
  }
  return records;
}

const ENTRY_LINE = /^(?:(?:new\s+entry|type|using)\s*"[^"]*"|data\s*"[^"]*"\s*,?\s*".*")/is;

/** The lines of a file of entries that say nothing, or that belong to no entry. Other records' lines are not judged. */
export function malformedStatements(text: string): Statement[] {
  let record = '';
  return [...statementsOf(text)].filter(({ keyword, text: written }) => {
    if (keyword === 'key' || keyword.startsWith('new ')) record = keyword;
    if (record === '') return /^(data|type|using)$/.test(keyword);
    return /^new entry\b/.test(record) && /^[a-z]/i.test(written) && !ENTRY_LINE.test(written);
  });
}
