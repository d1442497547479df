import { UserError } from '../../../shared/errors.ts';
import { decodeText, encodeText, sniffText } from '../text/decode.ts';
import { slashed } from './format.ts';

const LEVEL = 4;

interface Line {
  index: number;
  depth: number;
  indent: string;
  /** Empty for a list item. */
  key: string;
  value: string;
}

/** With their ends, so that what is not ours stays byte for byte. */
const split = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The lines that the engine makes nodes of: not comments, macros, blanks, or those indented too deep. */
function nodesOf(lines: string[], onDropped?: (index: number) => void): Line[] {
  const nodes: Line[] = [];
  let inMacro = false;
  for (const [index, whole] of lines.entries()) {
    const text = whole.replace(/\r?\n$/, '');
    const isSkipped = inMacro || text.startsWith('#') || text.startsWith(': ');
    inMacro = (inMacro || text.startsWith('#define')) && text.endsWith('\\');
    const body = text.trimStart();
    if (isSkipped || body === '') continue;
    const indent = text.slice(0, text.length - body.length);
    const depth = Math.floor(indent.replaceAll('\t', ' '.repeat(LEVEL)).length / LEVEL);
    if (depth > (nodes.at(-1)?.depth ?? -1) + 1) {
      onDropped?.(index);
      continue;
    }
    const key = body.startsWith('- ') ? '' : (body.split(':')[0] ?? '');
    nodes.push({ index, depth, indent, key, value: body.slice(key.length + 2) });
  }
  return nodes;
}

/** The numbers of the lines that are indented too deep. Assets have the syntax of a context file. */
export function droppedLines(text: string): number[] {
  const dropped: number[] = [];
  nodesOf(split(text), (index) => dropped.push(index + 1));
  return dropped;
}

function childrenOf(nodes: Line[], parent: Line | undefined): Line[] {
  if (!parent) return [];
  const after = nodes.slice(nodes.indexOf(parent) + 1);
  const end = after.findIndex(({ depth }) => depth <= parent.depth);
  return after.slice(0, end < 0 ? undefined : end).filter(({ depth }) => depth === parent.depth + 1);
}

function outline(lines: string[]) {
  const nodes = nodesOf(lines);
  const section = (name: string) => nodes.find(({ depth, key }) => depth === 0 && key === name);
  const asset = section('Asset');
  const list = childrenOf(nodes, asset).find(({ key }) => key === 'Wraps');
  return { nodes, asset, list, items: childrenOf(nodes, list), isContext: Boolean(asset ?? section('Window')) };
}

/** Other assets share the extension. `wraps` is null where the file has no list. */
export function readContext(bytes: Buffer): { isContext: boolean; wraps: string[] | null } {
  const { isContext, list, items } = outline(split(decodeText(bytes)));
  return { isContext, wraps: list ? items.map(({ value }) => slashed(value)) : null };
}

function checkMacros(lines: string[], wraps: string[]): void {
  const words = new Set(wraps.flatMap((wrap) => wrap.split(/\W+/)));
  for (const [index, text] of lines.entries()) {
    const name = /^#define.(\w+)/.exec(text)?.[1];
    if (name && words.has(name)) {
      const reason = `the macro ${name} would change the name of a mod's wrap in the list; rename the mod or the macro`;
      throw new UserError(reason, { line: index + 1 });
    }
  }
}

/** Takes `dropped` out of the list and puts `first` at its head, making the list if there is none. */
export function withWrapsFirst(bytes: Buffer, first: string[], dropped: string[]): Buffer {
  const format = sniffText(bytes);
  if (/^utf-(16|32)/.test(format.encoding))
    throw new UserError('the engine cannot read this encoding; save it as UTF-8');
  const lines = split(format.text);
  checkMacros(lines, first);
  const ending = format.text.includes('\r\n') ? '\r\n' : '\n';
  const { nodes, asset, list, items } = outline(lines);
  const step = nodes.find(({ depth }) => depth === 1)?.indent.includes('\t') ? '\t' : ' '.repeat(LEVEL);
  const added = [
    ...(asset ? [] : ['Asset']),
    ...(list ? [] : [`${step}Wraps`]),
    ...first.map((wrap) => `${items[0]?.indent ?? step + step}- ${wrap}`),
  ];

  const ours = new Set([...first, ...dropped]);
  for (const { index, value } of items) if (ours.has(slashed(value))) lines[index] = '';
  if (first.length > 0) {
    const after = (list ?? asset)?.index ?? lines.length - 1;
    const open = after >= 0 && !lines[after]?.endsWith('\n') ? ending : '';
    lines.splice(after + 1, 0, open + added.map((line) => line + ending).join(''));
  }
  const text = lines.join('');
  return text === format.text ? bytes : encodeText(text, format);
}
