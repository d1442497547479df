import type { CheckContext, CheckedMod, Finding } from '../contract/index.ts';
import { checkNeeds } from '../kit/needs.ts';
import type { Facts } from './claims/index.ts';
import { modsOnDisk } from './deploy.ts';
import { LIBRARY_ID, LIBRARY_NAME, MANIFEST, OVERRIDE, type ShadowsData } from './manifest.ts';
import { finding } from './rules.ts';

type Mod = CheckedMod<ShadowsData, Facts>;
type Context = CheckContext<ShadowsData, Facts>;

const namesOf = (mods: Mod[]): string => [...new Set(mods)].map(({ info }) => info.name).join(', ');

function checkEvents(mods: Mod[]): Finding[] {
  const events = mods.flatMap((mod) => mod.facts?.events.map((event) => ({ ...event, mod })) ?? []);
  return [...Map.groupBy(events, ({ id }) => id)].flatMap(([id, namesakes]) => {
    const [first, ...repeats] = namesakes.filter(({ overrides }) => !overrides);
    if (!first) return [];
    const overriders = namesakes.filter(({ overrides, mod }) => overrides && mod !== first.mod);
    return [
      ...repeats.map(({ mod, file, line }) =>
        finding(
          'event-duplicate',
          `The event ${id} is also in ${first.file} of ${first.mod.info.name}. The game keeps the first it loads and shows an error.`,
          {
            mod: mod.id,
            file,
            line,
            fix: `Give one another id, or put ${OVERRIDE} into the name of the file that should win.`,
          },
        ),
      ),
      ...overriders.map(({ mod, file, line }) =>
        finding('event-override', `${mod.info.name} replaces the event ${id} of ${first.mod.info.name} on purpose.`, {
          mod: mod.id,
          file,
          line,
          fix: `In the game's list, keep it below ${first.mod.info.name}, or the game shows a duplicate error.`,
        }),
      ),
    ];
  });
}

function checkPrefixes(mods: Mod[]): Finding[] {
  return [...Map.groupBy(mods, ({ info }) => info.data.prefix)].flatMap(([prefix, [first, ...others]]) =>
    (prefix && first ? others : []).map(({ id, info, facts }) => {
      const image = facts?.images.find((name) => first?.facts?.images.includes(name));
      const effect = image
        ? `They both have an image ${image}, and only one is used.`
        : 'Images of one name would hide each other.';
      const message = `${info.name} and ${first?.info.name} both use the prefix "${prefix}". ${effect}`;
      const fix = 'One mod needs another prefix, in its manifest and wherever it names its images.';
      return finding('prefix-shared', message, { mod: id, file: MANIFEST, fix });
    }),
  );
}

function checkFirstAnswers(mods: Mod[]): Finding[] {
  const handlers = mods.flatMap((mod) => mod.info.data.hooks?.map((hook) => ({ ...hook, mod })) ?? []);
  return [...Map.groupBy(handlers, ({ name }) => name)].flatMap(([name, rivals]) => {
    const last = rivals.at(-1);
    if (!last || rivals.length < 2) return [];
    const [early, ...alsoEarly] = rivals.filter(({ viaRegistry }) => viaRegistry);
    const order =
      early && alsoEarly.length === 0
        ? `${early.mod.info.name} is asked first.`
        : "Their order in the game's list decides who is asked first.";
    const message = `${namesOf(rivals.map(({ mod }) => mod))} each handle ${name}, where the first answer wins. ${order}`;
    const fix = 'Nothing, as long as each answers only for its own units and places.';
    return finding('hook-first-wins', message, { mod: last.mod.id, file: last.file, line: last.line, fix });
  });
}

function checkLibrary(context: Context): Finding[] {
  const { mods, folders } = context;
  const isProvided = () => folders !== null && modsOnDisk(folders).some(({ manifest }) => manifest?.id === LIBRARY_ID);
  const missing = checkNeeds(context, { ignoreOrder: true, isProvided });
  const users = mods.filter(({ info }) => info.needs.length > 0);
  if (missing.length > 0 || users.length === 0) return missing;
  const fix = `In the game's mod list, keep ${LIBRARY_NAME} at the top.`;
  return [finding('library-order', `${LIBRARY_NAME} must load before ${namesOf(users)}.`, { fix })];
}

export const check = (context: Context): Finding[] => [
  ...checkLibrary(context),
  ...checkEvents(context.mods),
  ...checkPrefixes(context.mods),
  ...checkFirstAnswers(context.mods),
];
