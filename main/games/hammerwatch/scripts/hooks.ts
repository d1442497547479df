import { type Declaration, readDeclarations } from '../../../formats/brace/angelscript.ts';
import type { Finding } from '../../contract/index.ts';
import { meantWord } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

const HOOKS = new Map(
  Object.entries({
    GameModeConstructor: 'Campaign@',
    GameModeStart: 'Campaign@, SValue@',
    GameModePostStart: 'Campaign@',
    GameModeUpdate: 'Campaign@, int, GameInput&, MenuInput&',
    GameModeRenderFrame: 'Campaign@, int, SpriteBatch&',
    GameModeUpdateWidgets: 'Campaign@, int, GameInput&, MenuInput&',
    GameModeRenderWidgets: 'Campaign@, PlayerRecord@, int, SpriteBatch&',
    GameModeSave: 'Campaign@, SValueBuilder&',
    GameModeOnRunEnd: 'Campaign@, PlayerRecord@, bool',
    GameModeInitializePlayer: 'Campaign@, PlayerRecord@',
    GameModeSpawnPlayer: 'Campaign@, PlayerRecord@',
    GameModePlayerDied: 'Campaign@, PlayerRecord@, PlayerRecord@, DamageInfo&',
    TownRecordSave: 'TownRecord@, SValueBuilder&',
    TownRecordLoad: 'TownRecord@, SValue@',
    PlayerKilledActor: 'PlayerBase@, Actor@, DamageInfo&',
    PlayerRecordSave: 'PlayerRecord@, SValueBuilder&',
    PlayerRecordLoad: 'PlayerRecord@, SValue@',
    PlayerRecordRefreshItemSets: 'PlayerRecord@',
    PlayerRecordRefreshModifiers: 'PlayerRecord@',
    PlayerRefreshScene: 'PlayerBase@',
    WidgetHosterLoad: 'IWidgetHoster@, GUIBuilder@, GUIDef@',
    WidgetHosterResourceAdded: 'Widget@, Widget@, GUIBuilder@, GUIDef@',
    LoadWidgetProducers: 'GUIBuilder@',
  }),
);

const STAND_INS = new Map(Object.entries({ BaseGameMode: 'Campaign', int32: 'int' }));

/** A handle and a reference both receive the object, and what the game makes of the other one is not known. */
function bareType(type: string): string {
  const bare = type.replace(/const |::|[@&]/g, '');
  return STAND_INS.get(bare) ?? bare;
}

const isHook = ({ kind, marks }: Declaration): boolean => kind === 'function' && marks.includes('Hook');

function checkHook({ name, namespace, parameters, returns, line }: Declaration, file: string): Finding[] {
  const findings: Finding[] = [];
  if (!namespace) {
    const fix = 'Put it inside a namespace of your own: namespace MyMod { ... }.';
    findings.push(
      finding('hook-outside-namespace', `The hook ${name} is not inside a namespace.`, { file, line, fix }),
    );
  }
  const expected = HOOKS.get(name);
  if (!expected) {
    const known = [...HOOKS.keys()];
    const meant = known.find((hook) => hook.toLowerCase() === name.toLowerCase()) ?? meantWord(name, known);
    const fix = meant ? `Rename it to ${meant}.` : "Compare the name with the game's list of script hooks.";
    return [
      ...findings,
      finding('hook-unknown', `No hook is known by the name ${name}, so it may never run.`, { file, line, fix }),
    ];
  }
  if (returns !== 'void' || parameters.map(bareType).join() !== expected.split(', ').map(bareType).join()) {
    const message = `The hook is declared as ${returns} ${name}(${parameters.join(', ')}), which is not how the game calls it.`;
    findings.push(finding('hook-signature', message, { file, line, fix: `Declare it as void ${name}(${expected}).` }));
  }
  return findings;
}

export function checkHooks(declarations: Declaration[], file: string): Finding[] {
  const methods = declarations.flatMap(({ kind, body }) => (kind === 'type' ? readDeclarations(body) : []));
  return [
    ...declarations.filter(isHook).flatMap((hook) => checkHook(hook, file)),
    ...methods.filter(isHook).map(({ name, line }) =>
      finding('hook-in-class', `The hook ${name} is a method, and the game calls only free functions.`, {
        file,
        line,
        fix: 'Move it out of the class, into the namespace.',
      }),
    ),
  ];
}
