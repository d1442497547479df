import type { Call, Statement } from '../../../formats/lua/ast.ts';
import { dottedName, findAssignments, findCalls } from '../../../formats/lua/query.ts';
import { walk } from '../../../formats/lua/walk.ts';
import type { Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { meantWord } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

/** `UpgradeTools` is unverified: it is named by analogy with the other two. */
export const BASE_SERVICES = ['DebugTools', 'MenuTools', 'UpgradeTools'];

const EVENTS = `Init Deinit GraphicsLoad GraphicsUnload MenuButtonPressed NewGame LossPenalty UpgradeSave Restart Update
  SaveData LoadSavedData AddMenu MusicChange GroundEntityInteract DungeonModeBegin DungeonModeEnd DungeonMapInit
  DungeonFloorEnter DungeonFloorExit ZoneInit DungeonSegmentStart DungeonSegmentEnd GroundModeBegin GroundModeEnd
  GroundMapInit GroundMapEnter GroundMapExit`.split(/\s+/);

/** Templates still carry these names. */
const RENAMED = new Map([
  ['DungeonFloorBegin', 'DungeonFloorEnter'],
  ['DungeonFloorEnd', 'DungeonFloorExit'],
]);

/** A name is absent when it is computed. */
export function servicesIn({ chunk, resolver }: Script): { name?: string; line: number }[] {
  return findCalls(chunk)
    .filter(({ method }) => method === 'AddService')
    .map(({ args, line }) => ({ name: resolver.string(args[0]), line }));
}

function eventOf({ args: [, event] }: Call, { resolver }: Script): string | undefined {
  const node = resolver.definition(event);
  if (node?.kind !== 'index' || resolver.originalName(node.object) !== 'EngineServiceEvents') return undefined;
  return resolver.string(node.key);
}

/** Only within one block: two branches of an `if` never both run. */
function repeatedIn(block: Statement[], script: Script): Finding[] {
  const subscribed = new Set<string>();
  return block.flatMap((call) => {
    if (call.kind !== 'call' || !/^(Un)?Subscribe$/.test(call.method ?? '')) return [];
    const [service, event] = [script.resolver.string(call.args[0]), eventOf(call, script)];
    if (service === undefined || event === undefined) return [];
    const key = `${service} ${event}`;
    const isRepeated = subscribed.delete(key);
    if (call.method === 'UnSubscribe') return [];
    subscribed.add(key);
    if (!isRepeated) return [];
    const message = `${service} subscribes to ${event} twice, which stops the script with an error.`;
    const fix = 'Subscribe once, and call both handlers from there.';
    return finding('event-repeated', message, { file: script.path, line: call.line, fix });
  });
}

export function checkSubscriptions(script: Script): Finding[] {
  const findings: Finding[] = [];
  const added = servicesIn(script).map(({ name }) => name);
  for (const call of findCalls(script.chunk).filter(({ method }) => method === 'Subscribe')) {
    const place = { file: script.path, line: call.line };
    const service = script.resolver.string(call.args[0]);
    const event = eventOf(call, script);
    const isForeign = added.length > 0 && !added.includes(undefined) && !added.includes(service);
    if (service !== undefined && call.args.length > 2 && isForeign) {
      const message = `This subscribes as "${service}", but the file's service is "${added[0]}", which never gets the event.`;
      findings.push(finding('subscribe-name', message, { ...place, fix: `Write "${added[0]}" here.` }));
    }
    if (event !== undefined && !EVENTS.includes(event)) {
      const miscased = EVENTS.find((known) => known.toLowerCase() === event.toLowerCase());
      const meant = RENAMED.get(event) ?? miscased ?? meantWord(event, EVENTS);
      const fix = meant ? `Write ${meant}.` : `Use one of ${EVENTS.join(', ')}.`;
      findings.push(finding('event-unknown', `The game has no service event ${event}.`, { ...place, fix }));
    }
  }
  walk(script.chunk, (node) => {
    const blocks = node.kind === 'if' ? node.clauses : 'body' in node ? [node] : [];
    for (const { body } of blocks) findings.push(...repeatedIn(body, script));
  });
  return findings;
}

export function checkBaseClass({ path, chunk }: Script): Finding[] {
  if (/(^|\/)baseservice(\/init)?\.lua$/i.test(path)) return [];
  return findAssignments(chunk)
    .filter(({ target }) => dottedName(target) === 'BaseService.Subscribe')
    .map(({ target }) =>
      finding('base-service-changed', 'This defines Subscribe on BaseService, which all services inherit from.', {
        file: path,
        line: target.line,
        fix: "Write the name of the service's own class in place of BaseService.",
      }),
    );
}
