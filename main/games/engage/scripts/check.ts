import { pathKey } from '../../../platform/paths.ts';
import type { CheckContext, Finding } from '../../contract/index.ts';
import { type Slip, slipFinding } from '../../kit/lua-slips.ts';
import type { EngageData } from '../build/index.ts';
import type { Facts } from '../claims/index.ts';
import { finding } from '../rules.ts';
import type { Key, Script, ScriptFacts } from './facts.ts';
import {
  DLC_SCRIPT,
  GAME_CHAPTER,
  GAME_HANDLERS,
  GAME_LIBRARIES,
  GAME_VARIABLE,
  inheritedPrefixes,
  LOOKS_LIKE_CHAPTER,
  NEVER_A_CHAPTER,
  USUAL_FUNCTIONS,
} from './game.ts';

/** Scripts that run together, and so share their globals. */
interface Family {
  scripts: Set<Script>;
  facts: ScriptFacts[];
  /** The included scripts that we cannot look into, beyond the game's libraries. */
  unseen: string[];
}

type Place = { mod: string; file: string };

const isTheGames = (name: string): boolean =>
  GAME_LIBRARIES.includes(name) || DLC_SCRIPT.test(name) || GAME_CHAPTER.test(name);

function familyOf(roots: Script[], loaded: Map<string, Script>, mayBeElsewhere: boolean): Family {
  const family: Family = { scripts: new Set(roots), facts: [], unseen: [] };
  for (const { name, facts } of family.scripts) {
    if (facts) family.facts.push(facts);
    else family.unseen.push(name);
    for (const wanted of facts?.includes.map((include) => pathKey(include.name)) ?? []) {
      const script = loaded.get(wanted);
      if (script) family.scripts.add(script);
      else if (!GAME_LIBRARIES.includes(wanted) && (mayBeElsewhere || isTheGames(wanted))) family.unseen.push(wanted);
    }
  }
  return family;
}

function checkFunctions({ facts, unseen }: Family, place: Place): Finding[] {
  if (unseen.some((name) => !DLC_SCRIPT.test(name))) return [];
  const defined = new Set(facts.flatMap(({ globals }) => globals.map(([name]) => name)));
  const findings: Finding[] = [];
  if (!defined.has('Startup')) {
    const fix = 'Add "function Startup()", and register the variables and events in it.';
    findings.push(finding('startup-missing', 'This chapter script has no Startup function.', { ...place, fix }));
  }
  const lacking = USUAL_FUNCTIONS.filter((name) => !defined.has(name));
  if (lacking.length > 0) {
    const message = `This chapter script lacks ${lacking.join(', ')}. Most have them, though some work without.`;
    findings.push(finding('chapter-function-missing', message, { ...place, fix: 'Add them; they may be empty.' }));
  }
  return findings;
}

function checkVariables({ name, facts: own }: Script, { facts, unseen }: Family, place: Place): Finding[] {
  const globals = Map.groupBy(
    facts.flatMap((it) => it.globals),
    ([name]) => name,
  );
  const textsOf = (key: Key): (string | null)[] =>
    'text' in key ? [key.text] : [...new Set(globals.get(key.global)?.map(([, text]) => text))];
  const known = new Set(facts.flatMap(({ registered }) => registered.flatMap(textsOf)));
  const prefixes = facts.flatMap(({ registeredPrefixes }) => registeredPrefixes).concat(inheritedPrefixes(name));
  return (own?.used ?? []).flatMap(({ key, line }) => {
    const [text, ...others] = textsOf(key);
    if (!text || others.length > 0 || known.has(text)) return [];
    if (GAME_VARIABLE.test(text) || prefixes.some((prefix) => text.startsWith(prefix))) return [];
    known.add(text);
    const doubt = unseen.length > 0 ? `, unless ${unseen[0]} does it` : '';
    return finding('variable-unregistered', `Nothing registers the variable "${text}"${doubt}.`, {
      milder: doubt !== '',
      ...place,
      line,
      fix: `Call VariableEntry("${text}", 0) from Startup, or correct the name.`,
    });
  });
}

/** Each undefined name is reported once: as a slip if it looks like one, or else if it is given as a handler. */
function checkNames({ handlers }: ScriptFacts, slips: Slip[], { facts }: Family, place: Place): Finding[] {
  const known = new Set([...GAME_HANDLERS, ...facts.flatMap(({ globals }) => globals.map(([name]) => name))]);
  const misspelt = slips.filter(({ name, file }) => file === place.file && !known.has(name));
  for (const { name } of misspelt) known.add(name);
  const undefinedHandlers = handlers.flatMap(({ name, line }) => {
    if (known.has(name)) return [];
    known.add(name);
    const message = `The event handler ${name} is not defined here. The game or its scripts may supply it.`;
    return finding('handler-undefined', message, {
      ...place,
      line,
      fix: 'If it is yours, define it or correct the name.',
    });
  });
  return [...misspelt.map((slip) => ({ ...slipFinding(slip), mod: place.mod })), ...undefinedHandlers];
}

/** `outside` holds the ids of the mods that are on the card but not in the list. */
export function checkScripts({ mods, folders }: CheckContext<EngageData, Facts>, outside: Set<string>): Finding[] {
  const scripts = mods.flatMap(({ facts }) => facts.scripts);
  const loaded = new Map(scripts.toReversed().map((script) => [script.name, script]));
  const chapters = new Set(mods.flatMap(({ facts }) => facts.chapters));
  const reach = new Map(scripts.map((script) => [script, familyOf([script], loaded, false).scripts]));

  return mods.flatMap((mod) => {
    const mayBeElsewhere = mod.info.needs.some(({ id }) => !folders || outside.has(id));
    return mod.facts.scripts.flatMap((script) => {
      const { name, file, facts } = script;
      if (!facts) return [];
      const place = { mod: mod.id, file };
      const isChapter = !NEVER_A_CHAPTER.test(name) && (chapters.has(name) || LOOKS_LIKE_CHAPTER.test(name));
      // A library runs with what its includers define, even if another mod's copy of it is the one that loads.
      const includers = scripts.filter(
        (other) => other.name !== name && reach.get(other)?.has(loaded.get(name) ?? script),
      );
      const family = familyOf([script, ...includers], loaded, mayBeElsewhere);
      const missing = facts.includes.filter((it) => !loaded.has(pathKey(it.name)) && !isTheGames(pathKey(it.name)));
      return [
        ...(isChapter ? checkFunctions(familyOf([script], loaded, mayBeElsewhere), place) : []),
        ...missing.map(({ name: wanted, line }) =>
          finding('include-missing', `The included script ${wanted} was not found.`, {
            milder: mayBeElsewhere,
            ...place,
            line,
            fix: `Add patches/scripts/${wanted}.txt, or enable the mod that has it.`,
          }),
        ),
        ...checkVariables(script, family, place),
        ...checkNames(facts, mod.facts.slips ?? [], family, place),
      ];
    });
  });
}
