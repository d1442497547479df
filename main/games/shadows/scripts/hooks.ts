import type { Call } from '../../../formats/brace/calls.ts';
import { readString } from '../../../formats/brace/literals.ts';
import type { Finding } from '../../contract/index.ts';
import { finding } from '../rules.ts';
import type { CallGraph, Method } from './call-graph.ts';

export interface HandledHook {
  name: string;
  /** Handlers given to the registry run before those that override `Hooks`. */
  viaRegistry: boolean;
  file: string;
  line: number;
}

/** Community Library stops at the first handler that answers. Its other `intercept` hooks run them all. */
const FIRST_ANSWER_WINS = new Set([
  'interceptUnitDeath',
  'isUnitSubsumed',
  'interceptAgentBattleAutomatic',
  'interceptAgentBattleStep',
  'onCheckIsProphetPlayerAligned',
  'onEvent_IsLocationElderTomb',
  'onAgentBattleStarts',
  'onAgentBattle_ReinforceFromEscort',
  'onLocationViewFaithButton_GetHolyOrder',
  'onRevivePerson_CreateAgent',
]);

const REGISTRY_CALL = 'RegisterHook_';
const MASK_CALL = 'tryRegisterMapMask';
const NEW_GAME = 'beforeMapGen';
const LOADED_GAME = 'afterLoading';
const LATER_IN_NEW_GAME = ['afterMapGenBeforeHistorical', 'afterMapGenAfterHistorical'];

export function handledHooks(graph: CallGraph): HandledHook[] {
  const handled = graph.methods.flatMap(({ owner, name, isOverride, file, line, calls }) => [
    ...(isOverride && graph.inherits(owner, 'Hooks') ? [{ name, viaRegistry: false, file, line }] : []),
    ...calls
      .filter((call) => call.name.startsWith(REGISTRY_CALL))
      .map((call) => ({
        name: call.name.slice(REGISTRY_CALL.length).replace(/_\d$/, ''),
        viaRegistry: true,
        file,
        line: call.line,
      })),
  ]);
  return [...new Map(handled.filter(({ name }) => FIRST_ANSWER_WINS.has(name)).map((it) => [it.name, it])).values()];
}

const isRegistration = ({ name }: Call): boolean =>
  name === 'RegisterHooks' || name === MASK_CALL || name.startsWith(REGISTRY_CALL);

/** The mask's title or the hooks' class, where the call spells it out. */
function subjectOf({ name, args: [first, second] }: Call): string | undefined {
  if (name === MASK_CALL) return readString(second);
  return name === 'RegisterHooks' && first?.[0]?.text === 'new' ? first[1]?.text : undefined;
}

function maySame(a: Call, b: Call): boolean {
  const [one, other] = [subjectOf(a), subjectOf(b)];
  return a.name === b.name && (one === undefined || other === undefined || one === other);
}

/** One finding for each method, however many registrations it holds. */
function onlyIn(reached: Set<Method>, others: Set<Method>, missing: string, effect: string): Finding[] {
  const repeated = [...others].flatMap(({ calls }) => calls.filter(isRegistration));
  return [...reached].flatMap(({ calls, file }) => {
    const lone = calls.find((call) => isRegistration(call) && !repeated.some((other) => maySame(call, other)));
    if (!lone) return [];
    const [rule, what] =
      lone.name === MASK_CALL ? (['mask-one-sided', 'map mask'] as const) : (['hooks-one-sided', 'hook'] as const);
    return finding(rule, `${lone.name} is not reached from ${missing}, so the ${what} is missing ${effect}.`, {
      file,
      line: lone.line,
      fix: `Register it from both ${NEW_GAME} and ${LOADED_GAME}.`,
    });
  });
}

function droppedMaskIds({ calls, body, file }: Method): Finding[] {
  const isStatement = ({ start, end }: Call) =>
    /^([;{})]|else)$/.test(body[start - 1]?.text ?? ';') && body[end]?.text === ';';
  return calls
    .filter((call) => call.name === MASK_CALL && isStatement(call))
    .map(({ line }) =>
      finding('mask-id-dropped', `The result of ${MASK_CALL} is the mask's id, and it is not kept.`, {
        file,
        line,
        fix: 'Keep it in a field, to tell when the mask is shown. It is -1 on failure.',
      }),
    );
}

export function checkRegistrations(graph: CallGraph): Finding[] {
  const loaded = graph.reachedFrom(LOADED_GAME);
  return [
    ...onlyIn(graph.reachedFrom(NEW_GAME), loaded, LOADED_GAME, 'after a saved game is loaded'),
    ...onlyIn(loaded, graph.reachedFrom(NEW_GAME, ...LATER_IN_NEW_GAME), NEW_GAME, 'in a new game'),
    ...graph.methods.flatMap(droppedMaskIds),
  ];
}
