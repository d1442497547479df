import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { type ErrorData, errorText, fromErrorData, toErrorData, UserError } from '../../../shared/errors.ts';
import type { Offer } from '../../../shared/model.ts';
import { discard } from '../../platform/scratch.ts';
import { type BuiltPackage, buildPackage } from '../build/build-package.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import type { Game } from '../game.ts';
import { namesOf, withHistoryEntry } from '../history/entry.ts';
import type { Progress } from '../jobs.ts';
import { type Candidate, openDownload } from './downloads.ts';
import { libraryOf, refuseWhileBisecting } from './mods.ts';
import { addOrUpdateMod, earlierVersion, registerPackage } from './register.ts';

export interface InstallResult {
  game: Game;
  ids: string[];
  notices: string[];
  /** Mods of the download that could not be read. */
  failures: ErrorData[];
}

interface OpenOffer {
  game: Game;
  scratch: string;
  candidates: Candidate[];
  remarks: string[];
  failures: ErrorData[];
}

/** Candidates with one id in one download are variants. Across downloads, the later one updates the earlier. */
const groupOf = ({ download, source }: Candidate): string => `${download}\n${source.recipe.info.id}`;

export const buildNotices = ({ info, warnings }: BuiltPackage): string[] =>
  warnings
    .filter((warning) => warning.severity !== 'note')
    .map(({ message, file, line }) => `${info.name}: ${file ? `${file}${line ? `:${line}` : ''}: ` : ''}${message}`);

/**
 * Installs in two calls: `open` unpacks and lists the mods, the user chooses, and `finish` installs the chosen ones.
 */
export class Installer {
  private readonly context: Context;
  private readonly offers = new Map<string, OpenOffer>();

  constructor(context: Context) {
    this.context = context;
  }

  open(game: Game, paths: string[]): Promise<Offer> {
    const { context } = this;
    const label = paths.length === 1 ? `Opening ${basename(paths[0] ?? '')}` : `Opening ${paths.length} downloads`;
    return context.jobs.run(game.id, label, async (progress) => {
      const offer: OpenOffer = { game, scratch: context.scratch.folder(), candidates: [], remarks: [], failures: [] };
      const unique = [...new Set(paths)];
      try {
        for (const path of unique) {
          const { candidates, failures, remarks } = await openDownload(context, game, path, offer.scratch, progress);
          offer.candidates.push(...candidates);
          offer.remarks.push(...remarks);
          offer.failures.push(...failures);
        }
      } catch (error) {
        await discard(offer.scratch);
        throw error;
      }
      const id = randomUUID();
      this.offers.set(id, offer);
      const library = libraryOf(context, game);
      const choices = offer.candidates.map((candidate, index) => {
        const { info } = candidate.source.recipe;
        return {
          key: String(index + 1),
          source: candidate.download,
          where: candidate.where,
          name: info.name,
          version: info.version,
          group: groupOf(candidate),
          updates: earlierVersion(game, library, info)?.info.version ?? null,
        };
      });
      return { id, choices, needsChoice: choices.length > unique.length };
    });
  }

  async finish(id: string, keys: string[]): Promise<InstallResult> {
    const offer = this.offers.get(id);
    if (!offer) throw new UserError('This download is no longer open. Choose it again.');
    const chosen = offer.candidates.filter((_, index) => keys.includes(String(index + 1)));
    if (chosen.length !== new Set(keys).size) throw new UserError('That was not on offer.', { code: 'usage' });
    const variants = [...Map.groupBy(chosen, groupOf).values()].find((group) => group.length > 1);
    if (variants) {
      const places = variants.map((variant) => variant.where).join(' and ');
      throw new UserError(`${places} are variants of one mod. Choose one.`, { code: 'usage' });
    }
    try {
      return await exclusively(this.context, offer.game, 'Installing', (progress) =>
        install(this.context, offer, chosen, progress),
      );
    } finally {
      await this.discard(id);
    }
  }

  async discard(id: string): Promise<void> {
    const offer = this.offers.get(id);
    this.offers.delete(id);
    if (offer) await discard(offer.scratch);
  }
}

/** Everything is stored before the list is touched, so a bad file among several changes nothing. */
async function install(
  context: Context,
  offer: OpenOffer,
  chosen: Candidate[],
  progress: Progress,
): Promise<InstallResult> {
  const { game } = offer;
  refuseWhileBisecting(context, game);
  const ready: { source: string; package: number; built: BuiltPackage }[] = [];
  for (const { download, source, explain } of chosen) {
    try {
      const built = await buildPackage(context, game, source, { progress });
      const replaces = earlierVersion(game, libraryOf(context, game), built.info);
      ready.push({
        source: download,
        package: await registerPackage(context, game, built, { replaces, progress }),
        built,
      });
    } catch (error) {
      progress.signal.throwIfAborted();
      throw fromErrorData(explain(toErrorData(error)));
    }
  }

  const notices = [...offer.failures.map((failure) => `Left out ${errorText(failure)}`), ...offer.remarks];
  let ids: string[] = [];
  withHistoryEntry(context.db, game, 'install', () => {
    ids = ready.map(({ built, ...mod }) => {
      const { info } = built;
      const existing = earlierVersion(game, libraryOf(context, game), info);
      if (existing?.kind === 'linked') {
        notices.push(
          `${info.name} was not installed: it is linked to ${existing.source}. Remove the linked mod to use the download.`,
        );
        return existing.id;
      }
      if (existing && existing.info.version !== info.version) {
        notices.push(`${info.name} ${info.version} took the place of ${existing.info.version}.`);
      } else if (existing && existing.package !== mod.package && existing.source !== mod.source) {
        notices.push(`${info.name} took the place of the one from ${existing.source}.`);
      }
      notices.push(...buildNotices(built));
      return addOrUpdateMod(context.db, game, { ...mod, kind: 'installed', info }, existing).id;
    });
    return `Installed ${namesOf(ready.map(({ built }) => built))}`;
  });
  return { game, ids, notices, failures: offer.failures };
}
