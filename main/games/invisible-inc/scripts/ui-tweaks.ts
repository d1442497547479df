import type { Expression } from '../../../formats/lua/ast.ts';
import { returnedBy } from '../../../formats/lua/modules.ts';
import { dottedName, findAssignments, findCalls, tableFields } from '../../../formats/lua/query.ts';
import type { LuaResolver, Members } from '../../../formats/lua/resolve.ts';
import { walk } from '../../../formats/lua/walk.ts';
import type { Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { finding } from '../rules.ts';

const FLAG = 'triggersOverwatch';
const OPT_OUTS = ['noUITR', 'program', 'standardDaemon', 'reverseDaemon'];
const MAX_ANCESTORS = 8;

/** The field that makes UI Tweaks leave an ability alone. For all but `noUITR`, even `false` does. */
function optOut({ fields }: Members, resolver: LuaResolver): string | undefined {
  return OPT_OUTS.find((name) => {
    const value = resolver.constant(fields.get(name));
    return fields.has(name) && value !== null && !(name === 'noUITR' && value === false);
  });
}

export function checkFlags({ path, chunk, resolver }: Script): Finding[] {
  const settings = findAssignments(chunk).flatMap(({ target, value }): [Expression, Expression][] =>
    value && target.kind === 'index' && resolver.string(target.key) === FLAG ? [[target.object, value]] : [],
  );
  walk(chunk, (node) => {
    const field = node.kind === 'table' && tableFields(node).get(FLAG);
    if (field) settings.push([node, field.value]);
  });
  return settings.flatMap(([ability, flag]) => {
    const value = resolver.constant(flag);
    const place = { file: path, line: flag.line };
    if (typeof value === 'string' || typeof value === 'number') {
      const message = `${FLAG} is ${JSON.stringify(value)}, so UI Tweaks gives the player no overwatch warning.`;
      return finding('overwatch-flag-type', message, { ...place, fix: 'Set it to true, or to a function.' });
    }
    const reason = value !== null && value !== false && optOut(resolver.members(ability), resolver);
    if (!reason) return [];
    const message = `${FLAG} has no effect here: UI Tweaks passes over an ability that has "${reason}".`;
    return finding('overwatch-flag-ignored', message, { ...place, fix: `Remove ${reason} or ${FLAG}.` });
  });
}

/** For the script of the ability `id`. One that extends another may inherit the flag, and is passed over. */
export function unflaggedOverwatch(id: string, { path, chunk, resolver }: Script): Finding[] {
  const members = resolver.members(returnedBy(chunk));
  if (!members.complete || members.fields.has(FLAG) || optOut(members, resolver)) return [];
  const call = findCalls(chunk).find(
    ({ member, method, args }) => method === 'useAP' || (member === 'processReactions' && args.length > 0),
  );
  if (!call) return [];
  const message = `${id} calls ${call.member}, so it may draw overwatch fire, and UI Tweaks will not warn of that.`;
  const fix = `If it does, add ${FLAG} = true to the ability.`;
  return [finding('overwatch-flag-missing', message, { file: path, line: call.line, fix })];
}

function isHotkeyClass(expression: Expression, resolver: LuaResolver, depth = 0): boolean {
  if (/(^|\.)hotkey_tooltip$/.test(resolver.originalName(expression))) return true;
  const made = resolver.definition(expression);
  const base = made?.kind === 'call' && dottedName(made.callee) === 'class' && made.args[0];
  return Boolean(base && depth < MAX_ANCESTORS && isHotkeyClass(base, resolver, depth + 1));
}

/** UI Tweaks replaces `hotkey_tooltip` with a class that has sections, and no `_tooltipWidget`. */
export function tooltipUses({ path, chunk, resolver }: Script): { widgets: Finding[]; sections: Finding[] } {
  const widgets: Finding[] = [];
  const selves = new Set<unknown>();
  for (const { target, value } of findAssignments(chunk)) {
    const isMethod = target.kind === 'index' && value?.kind === 'function';
    if (isMethod && value.parameters[0] && isHotkeyClass(target.object, resolver)) selves.add(value.parameters[0]);
  }
  const isTooltip = (expression: Expression): boolean => {
    const made = resolver.definition(expression);
    if (made?.kind === 'name') return selves.has(made.local);
    return made?.kind === 'call' && !made.method && isHotkeyClass(made.callee, resolver);
  };
  walk(chunk, (node) => {
    if (node.kind !== 'index' || node.key.kind !== 'string' || node.key.value !== '_tooltipWidget') return;
    if (widgets.length > 0 || !isTooltip(node.object)) return;
    const message = 'This hotkey tooltip uses _tooltipWidget, which it no longer has when UI Tweaks is installed.';
    const fix = 'Pass the text to hotkey_tooltip.init instead.';
    widgets.push(finding('tooltip-widget', message, { file: path, line: node.line, fix }));
  });
  const sections = findCalls(chunk)
    .filter(({ method, callee }) => method === 'addSection' && isTooltip(callee))
    .map(({ line }) =>
      finding('tooltip-section', 'A hotkey tooltip has addSection only when UI Tweaks is installed.', {
        file: path,
        line,
        fix: 'Install UI Tweaks Reloaded, or test for addSection before calling it.',
      }),
    );
  return { widgets, sections };
}
