import { isUtf8 } from 'node:buffer';
import { structuredPatch } from 'diff';
import type { View } from '../../../shared/conflict-detail.ts';
import { previewImage } from '../../formats/image-preview.ts';
import { sniffText } from '../../formats/text/decode.ts';
import type { Game } from '../game.ts';

export interface ModFile {
  mod: string;
  bytes: Buffer;
}

type Diff = Extract<View, { type: 'text' }>['diffs'][number];

const LARGEST_TEXT = 8 * 1024 * 1024;
const LARGEST_IMAGE = 16 * 1024 * 1024;
const MOST_DIFF_LINES = 2000;
const LONGEST_LINE = 2000;

function textOf(game: Game, bytes: Buffer): string | null {
  if (bytes.length > LARGEST_TEXT) return null;
  const converted = game.records?.asText?.(bytes) ?? null;
  if (converted !== null) return converted;
  const { text, encoding } = sniffText(bytes);
  const looksBinary =
    text.includes('\0') || (!isUtf8(bytes) && !encoding.startsWith('utf-') && /[^\P{Cc}\s]/u.test(text));
  return looksBinary ? null : text;
}

function diffOf(from: string, to: string): Pick<Diff, 'hunks' | 'truncated'> {
  const [before, after] = [from, to].map((text) => `${text.replace(/\r\n?/g, '\n').replace(/\n$/, '')}\n`) as [
    string,
    string,
  ];
  const patch = structuredPatch('', '', before, after, '', '', { context: 3, maxEditLength: MOST_DIFF_LINES });
  // When the files differ too much for a diff, the start of each is shown instead.
  const start = (text: string, sign: string) => text.split('\n', MOST_DIFF_LINES / 10).map((line) => sign + line);
  const hunks = patch?.hunks ?? [{ oldStart: 1, newStart: 1, lines: [...start(before, '-'), ...start(after, '+')] }];
  return {
    truncated: !patch,
    hunks: hunks.map(({ oldStart, newStart, lines }) =>
      lines.map((line) => {
        const sign = line[0] as ' ' | '-' | '+';
        const text = line.slice(1, LONGEST_LINE);
        return { sign, text, from: sign === '+' ? null : oldStart++, to: sign === '-' ? null : newStart++ };
      }),
    ),
  };
}

/** `shown` is the mod whose file the game gets. */
export function fileView(game: Game, files: ModFile[], shown: string): View {
  const previews = files.map(({ bytes }) => previewImage(bytes));
  if (previews.some(Boolean)) {
    const images = files.map(({ mod }, index) => {
      const image = previews[index];
      if (!image || image.bytes.length > LARGEST_IMAGE)
        return { mod, url: null, caption: 'This image cannot be shown.' };
      const caption = [image.width && `${image.width} × ${image.height}`, image.format].filter(Boolean).join(', ');
      return { mod, url: `data:${image.mime};base64,${image.bytes.toString('base64')}`, caption };
    });
    return { type: 'image', images };
  }

  const texts = new Map(files.map(({ mod, bytes }) => [mod, textOf(game, bytes)]));
  if ([...texts.values()].includes(null)) {
    return { type: 'binary', files: files.map(({ mod, bytes }) => ({ mod, size: bytes.length })) };
  }
  const others = files.map((file) => file.mod).filter((mod) => mod !== shown);
  return {
    type: 'text',
    diffs: others.map((from) => ({ from, to: shown, ...diffOf(texts.get(from) ?? '', texts.get(shown) ?? '') })),
  };
}
