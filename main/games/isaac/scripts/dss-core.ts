import type { Expression } from '../../../formats/lua/ast.ts';
import { returnedBy } from '../../../formats/lua/modules.ts';
import { dottedName, findAssignments, findCalls } from '../../../formats/lua/query.ts';
import type { Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { finding } from '../rules.ts';

/** A mod's copy of `dssmenucore.lua`. */
export interface Core {
  style: 'function' | 'table';
  /** A function-style core is told its version by the caller. */
  version?: number;
  /** It has been changed to draw capitals as small letters. */
  lowersText: boolean;
}

/** Where a mod starts its core. What is computed is null. */
export interface Start {
  modName: string | null;
  version: number | null;
  file: string;
  line: number;
}

const CALLS = { function: '(modName, coreVersion, provider)', table: '.init(modName, provider)' };

const numberOf = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

/** Known by its file name, or under another by its definition of the hub. */
export function coreIn({ path, chunk, resolver }: Script): Core | undefined {
  const assignments = findAssignments(chunk);
  const defines = (member: string): boolean =>
    assignments.some(({ target, value }) => value?.kind === 'function' && dottedName(target).endsWith(member));
  if (!/(^|\/)dssmenucore\.lua$/i.test(path) && !(defines('.AddMenu') && defines('.OpenMenuToPath'))) return undefined;

  const returned = resolver.definition(returnedBy(chunk))?.kind;
  const declared = chunk.body.find((it) => it.kind === 'local' && it.locals[0]?.name === 'DSSCoreVersion');
  const isFullstr = (node: Expression | undefined): boolean => node?.kind === 'name' && node.name === 'fullstr';
  const lowerings = (root: Script['chunk'] | Expression) => findCalls(root).filter(({ member }) => member === 'lower');
  return {
    style: returned === 'function' ? 'function' : 'table',
    version: numberOf(resolver.constant(declared?.kind === 'local' ? declared.values[0] : undefined)),
    lowersText:
      lowerings(chunk).some(({ callee, args }) => isFullstr(callee) || isFullstr(args[0])) ||
      assignments.some(({ target, value }) => isFullstr(target) && value && lowerings(value).length > 0),
  };
}

/** `coreFrom` gives the core that an expression of this script has loaded. */
export function startsIn(
  { path: file, chunk, resolver }: Script,
  coreFrom: (expression: Expression) => Core | undefined,
): { starts: Start[]; findings: Finding[] } {
  const starts: Start[] = [];
  const findings: Finding[] = [];
  for (const { callee, method, args, line } of findCalls(chunk)) {
    const target = method ? undefined : resolver.definition(callee);
    const isInit = target?.kind === 'index' && resolver.string(target.key) === 'init';
    const core = target && coreFrom(isInit ? target.object : target);
    if (!core) continue;
    if (isInit === (core.style === 'table')) {
      const version = isInit ? core.version : numberOf(resolver.constant(args[1]));
      starts.push({ modName: resolver.string(args[0]) ?? null, version: version ?? null, file, line });
    } else {
      const message = `The mod's Dead Sea Scrolls core returns a ${core.style}, so this call stops the script with an error.`;
      findings.push(
        finding('dss-call-style', message, { file, line, fix: `Write include(path)${CALLS[core.style]}.` }),
      );
    }
  }
  return { starts, findings };
}
