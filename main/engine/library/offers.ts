import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { inFile, UserError } from '../../../shared/errors.ts';
import type { Choice, Offer } from '../../../shared/model.ts';
import { discard } from '../../platform/scratch.ts';
import { mainPartOf } from '../archives/split.ts';
import type { Context } from '../context.ts';
import { exclusively } from '../exclusive.ts';
import type { Game } from '../game.ts';
import type { Progress } from '../jobs.ts';
import { type Candidate, type OpenOptions, openDownload } from './downloads.ts';
import { matchInstalled } from './identity.ts';
import { asOneError, type InstallResult, install, type OfferedMod, type OpenOffer } from './install.ts';
import { libraryOf } from './mods.ts';

/** Candidates with one id in one download are variants. Across downloads, the later one updates the earlier. */
const groupOf = ({ download, source }: Candidate): string => `${download}\n${source.recipe.info.id}`;

/**
 * Installs in two calls: `open` unpacks and lists the mods, the user chooses, and `finish` installs the chosen ones.
 * A bad download is named among the failures, and never stops the others.
 */
export class Installer {
  private readonly context: Context;
  private readonly offers = new Map<string, OpenOffer>();

  constructor(context: Context) {
    this.context = context;
  }

  open(game: Game, paths: string[], options: OpenOptions = {}): Promise<Offer> {
    const { context } = this;
    const label = paths.length === 1 ? `Opening ${basename(paths[0] ?? '')}` : `Opening ${paths.length} downloads`;
    return context.jobs.run(game.id, label, async (progress) => {
      const offer: OpenOffer = {
        game,
        scratch: context.scratch.folder(),
        downloads: new Map(),
        mods: [],
        failures: [],
      };
      try {
        for (const path of new Set(paths)) await this.addDownload(offer, path, progress, options);
        if (offer.mods.length === 0) throw asOneError(offer.failures);
      } catch (error) {
        await discard(offer.scratch);
        throw error;
      }
      const id = randomUUID();
      this.offers.set(id, offer);
      const needsChoice = offer.downloads.values().some(({ candidates }) => candidates.length > 1);
      return { id, choices: offer.mods.map(choiceOf), needsChoice, failures: offer.failures };
    });
  }

  private async addDownload(offer: OpenOffer, given: string, progress: Progress, options: OpenOptions): Promise<void> {
    const { game, scratch, downloads, mods, failures } = offer;
    try {
      const path = mainPartOf(given);
      if (downloads.has(path)) return;
      const download = await openDownload(this.context, game, path, scratch, progress, options);
      downloads.set(path, download);
      failures.push(...download.failures);
      const library = libraryOf(this.context, game);
      const ids = new Set(download.candidates.map(({ source }) => source.recipe.info.id));
      for (const candidate of download.candidates) {
        const { info } = candidate.source.recipe;
        const arrival = { ...candidate, info, otherIds: ids.difference(new Set([info.id])) };
        mods.push({ ...arrival, key: String(mods.length + 1), match: matchInstalled(game, library, arrival) });
      }
    } catch (error) {
      progress.signal.throwIfAborted();
      failures.push(inFile(given, error).data);
    }
  }

  /** `isUpdate` has the user's answers, by key, for the mods that we were unsure of. */
  async finish(id: string, keys: string[], isUpdate: Record<string, boolean> = {}): Promise<InstallResult> {
    const offer = this.offers.get(id);
    if (!offer) throw new UserError('This download is no longer open. Choose it again.');
    const chosen = offer.mods.filter(({ key }) => keys.includes(key));
    if (chosen.length !== new Set(keys).size) throw new UserError('That was not on offer.', { code: 'usage' });
    const variants = [...Map.groupBy(chosen, groupOf).values()].find((group) => group.length > 1);
    if (variants) {
      const places = variants.map((variant) => variant.where).join(' and ');
      throw new UserError(`${places} are variants of one mod. Choose one.`, { code: 'usage' });
    }
    const answered = chosen.map((mod) => ({
      ...mod,
      answer: mod.match?.isSure === false ? isUpdate[mod.key] : undefined,
    }));
    try {
      return await exclusively(this.context, offer.game, 'Installing', (progress) =>
        install(this.context, offer, answered, progress),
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

function choiceOf(offered: OfferedMod): Choice {
  const { key, download, where, info, match } = offered;
  return {
    key,
    source: download,
    where,
    name: info.name,
    version: info.version,
    group: groupOf(offered),
    updates: match?.isUpdate ? match.mod.info.version : null,
    unsure:
      match && !match.isSure
        ? { name: match.mod.info.name, version: match.mod.info.version, source: match.mod.source }
        : null,
  };
}
