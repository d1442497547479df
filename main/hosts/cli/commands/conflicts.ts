import type { Command } from 'commander';
import type { Api } from '../../../../shared/api.ts';
import { conflictLines, detailLines, type NameOf } from '../conflict-text.ts';
import type { Terminal } from '../terminal.ts';
import { count } from '../text.ts';

export async function modNames(api: Api, game: string): Promise<NameOf> {
  const names = new Map((await api['mods.list']({ game })).mods.map((mod) => [mod.id, mod.name]));
  return (id) => names.get(id) ?? id;
}

export function addConflictCommands(program: Command, terminal: Terminal): void {
  program
    .command('conflicts <game> [conflict]')
    .description('what several enabled mods define and who wins; with an id, one conflict field by field')
    .action(async (game: string, conflict?: string) => {
      const { api } = terminal;
      const nameOf = await modNames(api, game);
      if (conflict) {
        const detail = await api['conflicts.open']({ game, conflict });
        return terminal.result(detail, detailLines(detail, nameOf));
      }
      const { conflicts } = await api['conflicts.list']({ game });
      const real = conflicts.filter(({ identical }) => !identical);
      const open = real.filter(({ resolved }) => !resolved).length;
      const meant = real.filter(({ state }) => state === 'meant').length;
      terminal.result({ conflicts }, [
        ...real.flatMap((it) => conflictLines(it, nameOf)),
        `${count(real.length - meant, 'conflict')}, ${open} unresolved.${meant > 0 ? ` Add-ons mean ${count(meant, 'override')}.` : ''}`,
      ]);
    });
}
