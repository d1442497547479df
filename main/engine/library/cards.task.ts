import type { Card } from '../../../shared/card.ts';
import type { ContentStore } from '../../store/contents.ts';
import { type ModSet, RecordLookup } from '../conflicts/record-lookup.ts';

export function cardsOfMod({ modSet, mod }: { modSet: ModSet; mod: string }, contents: ContentStore): Card[] {
  using lookup = new RecordLookup(modSet, contents);
  const context = lookup.checkContext([], modSet.game.folders);
  const shown = context.mods.find(({ id }) => id === mod);
  return (shown && lookup.game.cards?.ofMod(shown, context)) ?? [];
}
