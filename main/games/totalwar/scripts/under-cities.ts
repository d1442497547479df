import type { Call, Expression } from '../../../formats/lua/ast.ts';
import { dottedName, type NamedCall } from '../../../formats/lua/query.ts';
import type { Constant } from '../../../formats/lua/resolve.ts';
import type { Finding } from '../../contract/index.ts';
import type { UnderCityFacts } from '../claims/facts.ts';
import { finding } from '../rules.ts';
import { withoutCondition } from './conditions.ts';
import { codeValue, type Script } from './script.ts';

const ADD_TEMPLATE = 'aiut_add_template';
const ACTIONS = new Map(
  (['add', 'update', 'remove'] as const).map((action) => [`aiut_${action}_building` as string, action]),
);

type Expectation = [words: string, accepts: (value: Constant) => boolean];
const INTEGER: Expectation = ['a whole number', Number.isInteger];
const BOOLEAN: Expectation = ['true or false', (value) => typeof value === 'boolean'];
const PROPERTIES: Record<string, Expectation> = {
  delay: ['a whole number, 0 or more', (value) => Number.isInteger(value) && Number(value) >= 0],
  upgrade: ["a building's key, as a string", (value) => typeof value === 'string'],
  gdp: INTEGER,
  food: INTEGER,
  discoverability: INTEGER,
  isDestructive: BOOLEAN,
  warRequired: BOOLEAN,
};

function checkProperties({ path: file, resolver }: Script, key: string, call: Call): Finding[] {
  const [, properties] = call.args;
  const { fields, complete } = resolver.members(properties);
  const findings: Finding[] = [];
  const isAbsent = (name: string): boolean =>
    fields.has(name) ? resolver.constant(fields.get(name)) === null : complete || !properties;
  if (isAbsent('delay')) {
    const place = { file, line: call.line, fix: 'Give it a delay of 0 or more turns.' };
    findings.push(finding('undercity-delay', `The building "${key}" has no delay.`, place));
  }
  for (const [name, [words, accepts]] of Object.entries(PROPERTIES)) {
    const written = fields.get(name);
    const value = resolver.constant(written);
    const isCompound = ['table', 'function'].includes(resolver.definition(written)?.kind ?? '');
    if (!isCompound && (value === undefined || value === null || accepts(value))) continue;
    const message = `${name} of the building "${key}" must be ${words}.`;
    const place = { file, line: written?.line, fix: `Make ${name} ${words}.` };
    findings.push(finding(name === 'delay' ? 'undercity-delay' : 'undercity-property', message, place));
  }
  return findings;
}

function duplicate(what: string, file: string, line: number, earlier: { file: string; line?: number }): Finding {
  const message = `The ${what} was already added at ${earlier.file}:${earlier.line}, and only the first counts.`;
  return finding('undercity-duplicate', message, { file, line, fix: 'Remove one, or give it another key.' });
}

/** What a script asks of the Workshop mod "AI Use Under-Cities". */
export function indexUnderCities(script: Script, facts: UnderCityFacts, findings: Finding[]): void {
  const { path: file, resolver, calls, claim } = script;
  const place = (line: number) => ({ path: file, file, line });

  const readBuilding = (call: NamedCall, action: 'add' | 'update' | 'remove', key: string): void => {
    const { args, line } = call;
    const wasRemoved = facts.buildings.findLast((other) => other.key === key)?.action === 'remove';
    const upgrade = resolver.string(resolver.members(args[1]).fields.get('upgrade'));
    facts.buildings.push({ ...place(line), action, key, upgrade });
    if (action !== 'remove') findings.push(...checkProperties(script, key, call));
    if (action !== 'add' || wasRemoved) return;
    const earlier = claim('undercity-building', key, line, codeValue(resolver.definition(args[1]) ?? call));
    if (earlier) findings.push(duplicate(`building "${key}"`, file, line, earlier));
  };

  const readTemplate = ({ args, line }: NamedCall, name: string): void => {
    const buildings = [...resolver.members(args[1]).fields].flatMap(([position, value]) =>
      typeof position === 'number' ? (resolver.string(value) ?? []) : [],
    );
    facts.templates.push({ ...place(line), name, buildings });
    const faction = args[3] ? resolver.constant(args[3]) : null;
    if (faction === undefined) return;
    const earlier = claim('undercity-template', faction ? `${name} (${faction})` : name, line);
    if (earlier) findings.push(duplicate(`template "${name}"`, file, line, earlier));
  };

  for (const call of calls) {
    const action = ACTIONS.get(call.name);
    const key = action || call.name === ADD_TEMPLATE ? resolver.string(call.args[0]) : undefined;
    if (key === undefined) continue;
    if (action) readBuilding(call, action, key);
    else readTemplate(call, key);
  }

  if (!calls.some(({ name }) => name === ADD_TEMPLATE)) return;
  const bringsOne = (arg: Expression): boolean => resolver.members(arg).fields.has('condition');
  const isTemplate = ({ callee, args }: Call): boolean => dottedName(callee) === ADD_TEMPLATE && !args.some(bringsOne);
  for (const { args, line } of withoutCondition(script.chunk, isTemplate)) {
    const name = resolver.string(args[0]);
    const message = `${name ? `The template "${name}"` : 'This template'} never defines condition, so it is never chosen.`;
    const fix = `Keep what ${ADD_TEMPLATE} returns, and give it a condition function.`;
    findings.push(finding('undercity-no-condition', message, { file, line, fix }));
  }
}
