import { blameFile } from '../../../../shared/errors.ts';
import { bufferSource } from '../../../formats/bytes.ts';
import type { Expression } from '../../../formats/lua/ast.ts';
import { concatenated } from '../../../formats/lua/query.ts';
import { zipReader } from '../../../formats/zip/read.ts';
import type { FileTree } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { treeOf } from '../../kit/tree.ts';
import { SCRIPTS_ZIP } from '../manifest.ts';

/** The entries of the mod's `scripts.zip`, below the folder name `shownAs`. */
export function zippedScripts(mod: FileTree, shownAs: string): FileTree {
  const zip = mod.find(SCRIPTS_ZIP);
  const entries = zip ? blameFile(zip.path, () => zipReader.open(zip.open()).entries) : [];
  return treeOf(
    mod.name,
    entries.map((entry) => ({
      path: `${shownAs}/${entry.path}`,
      size: entry.size,
      open: () => bufferSource(blameFile(SCRIPTS_ZIP, () => entry.read())),
    })),
  );
}

const GETTERS = { scriptPath: 'getScriptPath', dataPath: 'getDataPath' };

/** For `scriptPath .. "/a/b"` or `modApi:getScriptPath() .. "/a/b"`, it is `a/b`. */
export function pathBelow(
  root: keyof typeof GETTERS,
  expression: Expression | undefined,
  { resolver }: Script,
): string | undefined {
  const chain = resolver.definition(expression);
  const [first, ...rest] = chain ? concatenated(chain) : [];
  const start = resolver.definition(first);
  // A parameter has no definition, and goes by its name.
  const isRoot =
    start?.kind === 'call' ? start.method === GETTERS[root] : start?.kind === 'name' && start.name === root;
  const pieces = rest.map((piece) => resolver.string(piece));
  if (!isRoot || pieces.includes(undefined) || !pieces[0]?.startsWith('/')) return undefined;
  return pieces.join('').replace(/\/+/g, '/').slice(1);
}

/** A mod's scripts, by the path that follows its script path. */
export type ScriptAt = (path: string | undefined) => Script | undefined;
