import { chunksOf } from '../../../formats/bytes.ts';
import { hashChunks } from '../../../platform/hash.ts';
import { pathKey } from '../../../platform/paths.ts';
import type { Claim, FileTree, Finding } from '../../contract/index.ts';
import { readOrReport } from '../../kit/broken-files.ts';
import { MANIFEST, type Manifest, readManifest } from '../manifest/index.ts';
import { finding, type rules } from '../rules.ts';
import { claimKind } from './kinds.ts';

const claimId = ({ kind, key }: Pick<Claim, 'kind' | 'key'>): string =>
  `${kind} ${claimKind(kind).ignoresCase ? pathKey(key) : key}`;

/** One mod's folder, and what has been learnt about it so far. */
export class Reading {
  readonly files: FileTree;
  readonly manifest: Manifest;
  readonly claims = new Map<string, Claim>();
  readonly findings: Finding[] = [];

  constructor(files: FileTree) {
    this.files = files;
    this.manifest = readManifest(files.read(MANIFEST));
  }

  /** The first claim on a thing stands, and gains the fields of later ones. */
  claim(claim: Claim): void {
    const first = this.claims.get(claimId(claim));
    if (!first) this.claims.set(claimId(claim), claim);
    else if (first.effect === 'patches') first.fields = { ...claim.fields, ...first.fields };
  }

  /** For a value that takes much reading: a deploy asks for it only when another mod claims the same. */
  claimLazily(claim: Omit<Claim, 'value'>, compute: () => string): void {
    let value: string | undefined;
    this.claim({
      ...claim,
      get value() {
        value ??= compute();
        return value;
      },
    });
  }

  hashOf(...paths: string[]): string {
    return paths.map((path) => hashChunks(chunksOf(this.files.open(path)))).join();
  }

  /** Null, with a warning, for a file that cannot be read. */
  parse<T>(rule: keyof typeof rules, file: string, outcome: string, read: () => T): T | null {
    const fix = 'Mend the file, or tell its author.';
    return readOrReport(this.findings, read, ({ reason, line }) =>
      finding(rule, `${outcome}: ${reason}.`, { file, line, fix }),
    );
  }
}
