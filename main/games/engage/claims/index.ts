import type { Chunk } from '../../../formats/lua/ast.ts';
import { readLua } from '../../../formats/lua/parse.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { hashValue } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, ClaimParts, FileTree, ModIndex, ModInfo } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { fileClaim } from '../../kit/claims.ts';
import { findSlips, type Slip } from '../../kit/lua-slips.ts';
import { isBelow } from '../../kit/tree.ts';
import { checkUtf8 } from '../build/encoding.ts';
import type { EngageData } from '../build/index.ts';
import {
  BUNDLES,
  bookName,
  bundledBook,
  bundledScript,
  CONFIG,
  isHubScript,
  isTakenWhole,
  messageFileName,
  scriptName,
} from '../build/paths.ts';
import { standingOf } from '../deploy/order.ts';
import { readConfig } from '../manifest.ts';
import { bookFindings, chapterScripts, REMOVED, ROW, rowClaims } from '../records/books/claims.ts';
import type { Dump } from '../records/books/dump.ts';
import { bookOfKey, keyBook } from '../records/books/keys.ts';
import { checkMerging } from '../records/books/merger.ts';
import { PATCH_FILE, readPatchedRows } from '../records/books/patched-rows.ts';
import { readBook } from '../records/books/read.ts';
import { labelKey, readMessages } from '../records/messages.ts';
import { finding, type rules } from '../rules.ts';
import { type Script, scriptFacts } from '../scripts/facts.ts';
import { GAME_GLOBALS } from '../scripts/game.ts';
import { claimKind, LABEL } from './kinds.ts';
import { checkLayout } from './layout.ts';

export interface Facts {
  scripts: Script[];
  /** The scripts that Chapter.xml names. */
  chapters: string[];
  books: { name: string; file: string; isCompared: boolean }[];
  messageFiles: { name: string; file: string }[];
  /** The files in the folder of asset bundles: the first, and each that holds a book or a script. */
  bundles: string[];
  slips: Slip[];
}

class Indexer {
  readonly index: ModIndex<Facts> = {
    claims: [],
    findings: [],
    facts: { scripts: [], chapters: [], books: [], messageFiles: [], bundles: [], slips: [] },
  };
  private readonly files: FileTree;
  private readonly dump: Dump;
  private readonly chunks: { path: string; chunk: Chunk }[] = [];
  private readonly standing: Pick<Claim, 'fields' | 'rank'>;

  constructor(files: FileTree, info: ModInfo<EngageData>, dump: Dump) {
    this.files = files;
    this.dump = dump;
    this.standing = { fields: standingOf(info), rank: info.data.isPatch ? 1 : 0 };
    for (const entry of files.files) {
      const file = entry.path;
      if (isTakenWhole(file)) this.add({ claims: [{ ...fileClaim(entry), ...this.standing }] });
      const [book, script, messages] = [bookName(file), scriptName(file), messageFileName(file)];
      if (book) this.book(book, file);
      else if (messages) this.messages(messages, file);
      else if (script) this.script(script, file);
      else if (isHubScript(file)) this.parsed('script-syntax', file, () => readLua(files.read(file), 'moonsharp'));
      else if (pathKey(file) === CONFIG) this.add(readConfig(files.read(file)));
    }
    const { facts } = this.index;
    if (facts.scripts.length > 0) facts.chapters = facts.chapters.concat(chapterScripts(dump.book('chapter')));
    facts.bundles = files.paths
      .filter((path) => isBelow(BUNDLES, path))
      .filter((path, at) => at === 0 || bundledBook(path) || bundledScript(path));
    if (facts.scripts.every((script) => script.facts)) facts.slips = findSlips(this.chunks, { known: GAME_GLOBALS });
    this.add({ findings: checkLayout(files) });
    this.claimPatchedRows();
  }

  private add({ claims = [], findings = [] }: Partial<ModIndex>): void {
    for (const claim of claims) this.index.claims.push(claim);
    for (const finding of findings) this.index.findings.push(finding);
  }

  private text(file: string): Buffer {
    const bytes = this.files.read(file);
    this.add({ findings: checkUtf8(file, bytes) });
    return bytes;
  }

  private parsed<Value>(rule: keyof typeof rules, file: string, parse: () => Value): Value | null {
    return readOrReport(this.index.findings, parse, ({ reason, line }) =>
      finding(rule, `It cannot be read: ${reason}.`, { file, line, fix: 'Mend the file.' }),
    );
  }

  private book(name: string, file: string): void {
    const bytes = this.text(file);
    const read = this.parsed('book-unreadable', file, () => readBook(bytes));
    if (!read) return;
    this.add({ findings: checkMerging(file, decodeText(bytes)) });
    const base = this.dump.book(name);
    const book = keyBook(name, read, base);
    this.add({ claims: rowClaims(file, book, base), findings: bookFindings(file, book, base) });
    this.index.facts.books.push({ name, file, isCompared: base !== null });
    if (name === 'chapter') this.index.facts.chapters = chapterScripts(book);
  }

  private messages(name: string, file: string): void {
    const { messages, findings } = readMessages(file, this.text(file));
    const claims = [...messages].map(([label, { text, line }]): Claim => {
      const key = labelKey(name, label);
      return { kind: LABEL, key, label: `${label} (${name})`, value: hashValue(text), file, line, ...this.standing };
    });
    this.add({ claims, findings });
    this.index.facts.messageFiles.push({ name, file });
  }

  private script(name: string, file: string): void {
    const chunk = this.parsed('script-syntax', file, () => readLua(this.text(file), 'moonsharp'));
    if (chunk) this.chunks.push({ path: file, chunk });
    this.index.facts.scripts.push({ name, file, facts: chunk && scriptFacts(chunk) });
  }

  private claimPatchedRows(): void {
    const claimed = new Set(this.index.claims.map(({ key }) => key));
    for (const [key, row] of readPatchedRows(this.files)) {
      if (claimed.has(key) || !this.dump.files.has(bookOfKey(key))) continue;
      this.index.claims.push({ kind: ROW, key, value: row?.meaning ?? REMOVED, file: PATCH_FILE, rank: 1 });
    }
  }
}

export const claims = (dump: Dump): ClaimParts<EngageData, Facts> => ({
  version: `2-${dump.stamp}`,
  kind: claimKind,
  index: (files, info) => new Indexer(files, info, dump).index,
});
