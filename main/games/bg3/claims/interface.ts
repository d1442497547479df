import { posix } from 'node:path';
import { toErrorData } from '../../../../shared/errors.ts';
import { decodeText } from '../../../formats/text/decode.ts';
import { parseXml, type XmlElement } from '../../../formats/xml/parse.ts';
import { hashChunks, hashValue } from '../../../platform/hash.ts';
import { memoised } from '../../../platform/memoised.ts';
import { compareText, pathKey } from '../../../platform/paths.ts';
import type { Claim, Finding } from '../../contract/index.ts';
import { lastOfEach } from '../../kit/claims.ts';
import { finding } from '../rules.ts';
import type { GameFile } from './contents.ts';
import { UI_STATE, UI_TEMPLATE } from './kinds.ts';

/** Files in `Public/Game` and `Mods/MainUI` replace the game's own whole, and so clash as files. */
const OWN_XAML = /^(Mods\/(?!MainUI\/)[^/]+\/GUI\/).+\.xaml$/i;
/** Each has an interface of its own, so their names never meet. */
const DEVICES = ['keyboard', 'controller'];

const localName = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);

/** Unmoved by comments, indentation and the order of attributes. */
function meaningOf({ name, attributes, text, children }: XmlElement): unknown {
  const stated = Object.entries(attributes).sort(([a], [b]) => compareText(a, b));
  return [name, stated, text.trim(), children.map(meaningOf)];
}

const descendants = (element: XmlElement, name: string): XmlElement[] =>
  element.children.flatMap((child) => (localName(child) === name ? child : descendants(child, name)));

/** One mod folder's `GUI`. Paths in it are in lower case. */
class Gui {
  private readonly files: Map<string, GameFile>;
  private readonly findings: Finding[];
  private readonly rootOf = memoised((path: string) => this.parse(path));

  constructor(folder: string, files: GameFile[], findings: Finding[]) {
    this.files = new Map(files.map((file) => [pathKey(file.path.slice(folder.length)), file]));
    this.findings = findings;
  }

  claims(): Claim[] {
    return DEVICES.flatMap((device) => [
      ...this.states(device),
      ...this.templates(device, `library/lib_${device}.xaml`, new Set()),
    ]);
  }

  private parse(path: string): XmlElement | null {
    const file = this.files.get(path);
    try {
      return file ? parseXml(decodeText(file.read())).root : null;
    } catch (error) {
      const { reason, line } = toErrorData(error);
      const message = `It cannot be read, so its conflicts are not known: ${reason}.`;
      this.findings.push(
        finding('file-unreadable', message, { file: file?.path, line, fix: 'Mend it, or tell the author.' }),
      );
      return null;
    }
  }

  private claim(kind: string, device: string, name: string, path: string, line: number, meaning: unknown): Claim {
    const file = this.files.get(path)?.path ?? path;
    const [key, label] = [`${device}/${name}`, `${name} (${device})`];
    return { kind, key, label, value: hashValue(meaning), file, line, within: file };
  }

  private states(device: string): Claim[] {
    const path = `statemachines/${device}.xaml`;
    const root = this.rootOf(path);
    return (root ? descendants(root, 'State') : []).flatMap((state) => {
      const { Name: name, ModType: type } = state.attributes;
      if (!name || type !== 'Override') return [];
      // Two states that read the same still differ where each shows its own mod's page.
      const pages = descendants(state, 'StateWidget').map(({ attributes }) => {
        const page = this.files.get(pathKey(`pages/${attributes.Filename}`));
        return page ? hashChunks(page.chunks()) : null;
      });
      return this.claim(UI_STATE, device, name, path, state.line, [meaningOf(state), pages]);
    });
  }

  /** Weakest first. A file that the device's library does not take in serves only the pages that name it. */
  private templates(device: string, path: string, seen: Set<string>): Claim[] {
    if (seen.has(path)) return [];
    seen.add(path);
    const claimsIn = ({ attributes: { Source: source }, children }: XmlElement): Claim[] => [
      ...(source ? this.templates(device, this.resolve(source, path), seen) : []),
      ...children
        .filter((child) => localName(child) === 'ResourceDictionary.MergedDictionaries')
        .flatMap((merged) => merged.children.flatMap(claimsIn)),
      ...children.flatMap((child) => {
        const name = child.attributes['x:Key'];
        if (!name || !/(Template|Style)$/.test(child.name)) return [];
        return this.claim(UI_TEMPLATE, device, name, path, child.line, meaningOf(child));
      }),
    ];
    const root = this.rootOf(path);
    return root ? claimsIn(root) : [];
  }

  private resolve(source: string, from: string): string {
    const [first = '', inComponent] = pathKey(source.replaceAll('\\', '/')).split(';component/');
    return inComponent ?? posix.join(posix.dirname(from), first);
  }
}

/** The screens that a mod overrides, and the templates and styles that it gives to the whole interface. */
export function interfaceClaims(files: GameFile[], findings: Finding[]): Claim[] {
  const byFolder = Map.groupBy(files, ({ path }) => OWN_XAML.exec(path)?.[1]?.toLowerCase());
  return lastOfEach([...byFolder].flatMap(([folder, own]) => (folder ? new Gui(folder, own, findings).claims() : [])));
}
