import type { ImagePreview } from '../../../formats/image-preview.ts';
import { escapeXml } from '../../../formats/xml/escape.ts';
import { ELEMENT_TYPES } from '../claims/menus.ts';
import { type Box, cornerRadius, fontSize, type Placed } from './layout.ts';

/** The game's own clear colour is not documented. */
const BACKDROP = '#f5f5f5';
const OUTLINE = '#8a4b00';
const PLACEHOLDER_TEXT_HEIGHT = 20;

function tag(name: string, attributes: Record<string, string | number>, inner = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  return `<${name}${written.join('')}>${inner}</${name}>`;
}

function centredText(text: string, box: Box, fill: string, largest = box.height): string {
  const line = text.replace(/\s/g, ' ');
  const centre = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const size = Math.min(largest, fontSize(line, box));
  const look = { 'font-size': size, 'text-anchor': 'middle', 'dominant-baseline': 'central', 'xml:space': 'preserve' };
  return tag('text', { ...centre, ...look, fill }, escapeXml(line));
}

const placeholder = (text: string, box: Box): string =>
  tag('rect', { ...box, fill: 'none', stroke: OUTLINE, 'stroke-width': 2, 'stroke-dasharray': '8 6' }) +
  centredText(text, box, OUTLINE, PLACEHOLDER_TEXT_HEIGHT);

/** An SVG document. Each texture is embedded once, however often it is used. */
export function drawMenu(root: Placed, textureOf: (reference: string) => ImagePreview | null): string {
  const ids = new Map<string, string>();
  const symbols: string[] = [];

  const image = (reference: string, box: Box): string => {
    const texture = textureOf(reference);
    if (!texture) return placeholder(reference, box);
    if (!ids.has(reference)) {
      const id = `texture${ids.size}`;
      const size = { width: texture.width ?? 1, height: texture.height ?? 1 };
      const href = `data:${texture.mime};base64,${texture.bytes.toString('base64')}`;
      symbols.push(tag('symbol', { id, viewBox: `0 0 ${size.width} ${size.height}` }, tag('image', { ...size, href })));
      ids.set(reference, id);
    }
    return tag('use', { href: `#${ids.get(reference)}`, ...box });
  };

  const draw = ({ element, box, content, background, children }: Placed): string => {
    const { type, style } = element;
    if (type === 'void') return '';
    if (!ELEMENT_TYPES.includes(type)) return placeholder(type, box);
    const behind = background
      ? draw(background)
      : tag('rect', { ...box, rx: cornerRadius(box, style.roundness), fill: style.background });
    if (type === 'label') return behind + centredText(element.text, content, style.fontColor);
    return behind + (type === 'image' ? image(element.texture, content) : children.map(draw).join(''));
  };

  const body = tag('rect', { ...root.box, fill: BACKDROP }) + draw(root);
  const { width, height } = root.box;
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return tag('svg', { ...frame, 'font-family': 'monospace' }, symbols.join('') + body);
}
