import type { Node } from 'jsonc-parser';
import { UserError } from '../../../shared/errors.ts';
import { type JsonDocument, parseJson } from '../json/parse.ts';
import { blameCodePage, sniffText } from '../text/decode.ts';

export interface RpakWarning {
  message: string;
  file?: string;
  line?: number;
}

interface Origin {
  document: JsonDocument;
  text: string;
  guessed: boolean;
  file: string | undefined;
}

const WHOLE_NUMBER = /^(?:0x[\da-f]{1,32}|-?\d{1,32})$/i;

/** The longest name that RePak takes. */
const MAX_PATH_BYTES = 511;

/** A value in a JSON file that checks its own type, and knows where it stands when that is wrong. */
export class Field {
  readonly #origin: Origin;
  readonly #node: Node;
  readonly label: string;

  private constructor(origin: Origin, node: Node, label: string) {
    this.#origin = origin;
    this.#node = node;
    this.label = label;
  }

  static parse(bytes: Buffer, file?: string): Field {
    const { text, guessed } = sniffText(bytes);
    const document = blameCodePage(bytes, () => parseJson(text));
    return new Field({ document, text, guessed, file }, document.root, 'the file');
  }

  get kind(): Node['type'] {
    return this.#node.type;
  }

  warning(message: string): RpakWarning {
    return { message, ...this.#place() };
  }

  /** Warns of the first text in this value whose letters had to be guessed. Comments do not reach the pak. */
  codePageWarnings(): RpakWarning[] {
    if (!this.#origin.guessed) return [];
    if (this.kind === 'string' && /\P{ASCII}/u.test(this.#node.value)) {
      return [
        this.warning(`the file is not UTF-8 and was read as Windows-1252, so "${this.#node.value}" may be wrong`),
      ];
    }
    const inner = (this.#node.children ?? []).map((node) => new Field(this.#origin, node, this.label));
    return inner.flatMap((field) => field.codePageWarnings()).slice(0, 1);
  }

  error(reason: string): UserError {
    return new UserError(reason, this.#place());
  }

  wrong(wanted: string): UserError {
    return this.error(`${this.label} must be ${wanted}`);
  }

  members(): [key: string, value: Field][] {
    if (this.kind !== 'object') throw this.wrong('an object, in { }');
    return (this.#node.children ?? []).flatMap(({ children: [key, value] = [] }): [string, Field][] =>
      key && value ? [[key.value, new Field(this.#origin, value, `"${key.value}"`)]] : [],
    );
  }

  /** The first of these spellings that is there. Of a repeated key the first counts, as in RePak. */
  get(...keys: string[]): Field | undefined {
    const members = this.members();
    return keys.map((key) => members.find(([name]) => name === key)?.[1]).find(Boolean);
  }

  need(key: string): Field {
    const field = this.get(key);
    if (!field) throw this.error(`"${key}" is missing`);
    return field;
  }

  list(length?: number): Field[] {
    const items = this.#node.children ?? [];
    if (this.kind !== 'array') throw this.wrong('a list, in [ ]');
    if (length !== undefined && items.length !== length) throw this.wrong(`a list of ${length}, not ${items.length}`);
    return items.map((item, index) => new Field(this.#origin, item, `item ${index + 1} of ${this.label}`));
  }

  text(): string {
    if (this.kind !== 'string') throw this.wrong('text, in quotes');
    if (this.#node.value.includes('\0')) throw this.wrong('text without a NUL character');
    return this.#node.value;
  }

  path(): string {
    const path = this.text();
    if (!path) throw this.error(`${this.label} is empty`);
    const size = Buffer.byteLength(path);
    if (size <= MAX_PATH_BYTES) return path;
    throw this.error(`the path "${path.slice(0, 60)}..." is too long: ${size} bytes, where ${MAX_PATH_BYTES} fit`);
  }

  choice<T extends string>(choices: readonly T[]): T {
    const text = this.text();
    const found = choices.find((choice) => choice === text);
    if (found === undefined) throw this.wrong(`one of ${choices.join(', ')}, not "${text}"`);
    return found;
  }

  flag(): boolean {
    if (this.kind !== 'boolean') throw this.wrong('true or false');
    return this.#node.value;
  }

  float(): number {
    const value = this.kind === 'string' && this.#node.value.trim() ? Number(this.#node.value) : this.#node.value;
    if (typeof value !== 'number' || !Number.isFinite(Math.fround(value))) throw this.wrong('a number');
    return value;
  }

  /** From the file's own digits, since a GUID does not survive a double. Text such as "0x1F" counts too. */
  exact(): bigint | null {
    const { offset, length, value } = this.#node;
    if (this.kind === 'number' && Number.isSafeInteger(value)) return BigInt(value);
    const digits = this.kind === 'string' ? value : this.#origin.text.slice(offset, offset + length);
    return WHOLE_NUMBER.test(digits) ? BigInt(digits) : null;
  }

  integer(max: number, min = 0): number {
    const value = this.exact();
    if (value === null || value < min || value > max) throw this.wrong(`a whole number from ${min} to ${max}`);
    return Number(value);
  }

  guid(): bigint {
    const value = this.exact();
    if (value === null || value !== BigInt.asUintN(64, value)) throw this.wrong('a GUID: 0x and up to 16 hex digits');
    return value;
  }

  #place(): { file?: string; line?: number } {
    const { document, file } = this.#origin;
    return { ...(file !== undefined && { file }), line: document.lineOf(this.#node) ?? undefined };
  }
}
