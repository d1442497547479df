import type { Expression, Field, Table } from '../../../formats/lua/ast.ts';
import { concatenated, findCalls, tableFields } from '../../../formats/lua/query.ts';
import type { Finding } from '../../contract/index.ts';
import type { Script } from '../../kit/lua.ts';
import { meantWord } from '../../kit/spelling.ts';
import { finding } from '../rules.ts';

export interface Menu {
  /** Absent when it is computed. */
  name?: string;
  line: number;
  directory?: Expression;
}

const DRAWN = ['str', 'title', 'strset', 'choices'];
const OUTSIDE_FONT = /[^a-z0-9 '":/.,!?[\]()$+\-%_=^<>CXD]/gu;

export function menusIn({ chunk, resolver }: Script): Menu[] {
  return findCalls(chunk).flatMap(({ callee, method, args: [name, settings], line }) => {
    const target = method ? undefined : resolver.definition(callee);
    if (target?.kind !== 'index' || resolver.string(target.key) !== 'AddMenu') return [];
    if (!/(^|\.)DeadSeaScrollsMenu$/.test(resolver.originalName(target.object))) return [];
    return { name: resolver.string(name), line, directory: resolver.members(settings).fields.get('Directory') };
  });
}

/** The pages, buttons and tooltips of a directory, each once. What calls and functions make is not among them. */
function tablesIn(directory: Expression, { resolver }: Script): Table[] {
  const tables = new Set<Table>();
  const addMembers = (owner: Expression): void => {
    for (const value of resolver.members(owner).fields.values()) {
      const table = resolver.definition(value);
      if (table?.kind === 'table') tables.add(table);
    }
  };
  addMembers(directory);
  for (const table of tables) addMembers(table);
  return [...tables];
}

function checkDestinations(directory: Expression, tables: Table[], script: Script): Finding[] {
  const { path: file, chunk, resolver } = script;
  const table = resolver.definition(directory);
  if (table?.kind !== 'table') return [];
  const { fields, complete } = resolver.members(directory);
  const pages = [...fields.keys()].map(String);
  // Another file can add to a global, and a function to what it is given.
  const isPrivate = directory.kind === 'table' || (directory.kind === 'name' && directory.local);
  const isHandedOn = findCalls(chunk).some(
    ({ name, args }) => name !== 'pairs' && args.some((argument) => resolver.definition(argument) === table),
  );
  const isSure = complete && isPrivate && !isHandedOn;
  return tables.flatMap((button) => {
    const dest = tableFields(button).get('dest')?.value;
    if (dest?.kind !== 'string' || fields.has(dest.value) || resolver.members(button).fields.has('menu')) return [];
    const meant = meantWord(dest.value, pages);
    const fix = meant ? `Write "${meant}".` : 'Add the page to the directory, or correct the name.';
    const message = isSure
      ? `The menu has no page "${dest.value}", so this button does nothing.`
      : `No page "${dest.value}" was found. Unless it is added as the game runs, this button does nothing.`;
    return finding('dss-page-missing', message, { milder: !isSure, file, line: dest.line, fix });
  });
}

function checkFont(tables: Table[], { path: file, resolver }: Script): Finding[] {
  const literalsOf = ({ value }: Field): Expression[] => {
    const node = resolver.definition(value) ?? value;
    return (node.kind === 'table' ? node.fields.flatMap((it) => (it.key ? [] : it.value)) : [node]).flatMap(
      concatenated,
    );
  };
  return tables
    .flatMap((table) =>
      [...tableFields(table)].flatMap(([key, it]) => (DRAWN.includes(`${key}`) ? literalsOf(it) : [])),
    )
    .flatMap((literal) => {
      const strange = literal.kind === 'string' && literal.value.match(OUTSIDE_FONT);
      if (!strange) return [];
      const characters = [...new Set(strange)].map((it) => JSON.stringify(it)).join(', ');
      const message = `The menu's font lacks ${characters}, so ${JSON.stringify(literal.value)} is drawn with "!" instead.`;
      const fix = 'Use small letters without accents, digits and plain punctuation.';
      return finding('dss-font', message, { file, line: literal.line, fix });
    });
}

function checkVariables(tables: Table[], { path: file }: Script): Finding[] {
  const firstLines = new Map<string, number>();
  return tables
    .flatMap((table) => tableFields(table).get('variable')?.value ?? [])
    .sort((a, b) => a.line - b.line)
    .flatMap((variable) => {
      if (variable.kind !== 'string') return [];
      const first = firstLines.get(variable.value);
      firstLines.set(variable.value, first ?? variable.line);
      if (first === undefined) return [];
      const message = `The setting on line ${first} is also stored as "${variable.value}", so one overwrites the other.`;
      return finding('dss-variable-repeated', message, {
        file,
        line: variable.line,
        fix: 'Give each its own variable.',
      });
    });
}

export function checkMenu({ directory }: Menu, script: Script, lowersText: boolean): Finding[] {
  if (!directory) return [];
  const tables = tablesIn(directory, script);
  return [
    ...checkDestinations(directory, tables, script),
    ...(lowersText ? [] : checkFont(tables, script)),
    ...checkVariables(tables, script),
  ];
}
