import type { Card } from '../../../shared/card.ts';
import type { ContentStore } from '../../store/contents.ts';
import { type Setting, Workbench } from '../conflicts/workbench.ts';

export function cardsOfMod({ setting, mod }: { setting: Setting; mod: string }, contents: ContentStore): Card[] {
  using bench = new Workbench(setting, contents);
  const context = bench.context([], setting.game.folders);
  const shown = context.mods.find(({ id }) => id === mod);
  return (shown && bench.game.cards?.ofMod(shown, context)) ?? [];
}
