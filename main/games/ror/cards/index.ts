import type { Card } from '../../../../shared/card.ts';
import { type ImagePreview, previewImage } from '../../../formats/image-preview.ts';
import { memoised } from '../../../platform/memoised.ts';
import type { CardParts } from '../../contract/index.ts';
import type { RorData } from '../build.ts';
import { findTexture, type Provider, providersOnDisk } from '../checks/providers.ts';
import type { Facts } from '../claims/index.ts';
import { readMenus, splitReference } from '../claims/menus.ts';
import { TEXTURES } from '../claims/textures.ts';
import { drawMenu } from './draw.ts';
import { layOut } from './layout.ts';

const SCREEN = { width: 1280, height: 720 };
/** A card crosses to the window on every save. */
const LARGEST_TEXTURE = 8 * 1024 * 1024;

export const cards: CardParts<RorData, Facts> = {
  label: 'Menus',
  ofMod(mod, context) {
    const ours = [mod, ...context.mods].map(
      (it): Provider => ({ name: it.info.id, listed: it.facts.listed, open: () => context.open(it) }),
    );
    const providers = [...ours, ...providersOnDisk(context)];
    const load = (reference: string): ImagePreview | null => {
      const parts = splitReference(reference);
      const found = parts && findTexture(providers, parts);
      if (!found?.texture) return null;
      const files = found.provider.open();
      const file = files.find(TEXTURES + found.texture);
      return file && file.size <= LARGEST_TEXTURE ? previewImage(files.read(file.path)) : null;
    };
    const textureOf = memoised(load);

    return readMenus(context.open(mod)).map(({ path, root, references, findings }): Card => {
      const svg = root && drawMenu(layOut(root, SCREEN), textureOf);
      const used = [...new Set(references.map((it) => `${it.package}/${it.texture}`))];
      return {
        title: path.replace(/^Menus\/|\.json$/gi, ''),
        subtitle: svg ? `Approximate preview at ${SCREEN.width} × ${SCREEN.height}` : 'It cannot be drawn',
        image: svg && `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`,
        sections: [
          { label: 'Textures', lines: used.filter((reference) => textureOf(reference)) },
          { label: 'Textures that cannot be shown', lines: used.filter((reference) => !textureOf(reference)) },
          { label: 'Problems', lines: findings.map(({ line, message }) => `Line ${line ?? 1}: ${message}`) },
        ].filter(({ lines }) => lines.length > 0),
      };
    });
  },
};
