import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from './folders.ts';

export const GUSTAV_X = 'cb555efe-2d9e-131f-8195-a89329d218ea';

export const uuidOf = (name) =>
  createHash('md5')
    .update(name)
    .digest('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

const escaped = (text) => String(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** An attribute is its text, or `[type, text]`. */
export function node(id, attributes = {}, children = []) {
  const lines = Object.entries(attributes).map(([name, given]) => {
    const [type, value] = Array.isArray(given) ? given : ['LSString', given];
    const content = type === 'TranslatedString' ? `handle="${value}" version="1"` : `value="${escaped(value)}"`;
    return `<attribute id="${name}" type="${type}" ${content}/>`;
  });
  const inner = children.length > 0 ? ['<children>', ...children, '</children>'] : [];
  return [`<node id="${id}">`, ...lines, ...inner, '</node>'].join('\n');
}

export const lsx = (region, children, root = 'root') =>
  `<?xml version="1.0" encoding="UTF-8"?>
<save>
<version major="4" minor="8" revision="0" build="100"/>
<region id="${region}">
${node(root, {}, children)}
</region>
</save>
`;

export function version64(version) {
  const [major = 0n, minor = 0n, revision = 0n, build = 0n] = version.split('.').map(BigInt);
  return String((major << 55n) | (minor << 47n) | (revision << 31n) | build);
}

export const moduleNode = ({ name, uuid = uuidOf(name), folder = name, version = '1.0.0.0' }, id = 'ModuleShortDesc') =>
  node(id, { Folder: folder, Name: name, UUID: ['FixedString', uuid], Version64: ['int64', version64(version)] });

/** A source folder's files. `needs` and `conflicts` hold `{name, version?}`. */
export function modSource({ name, folder = name, needs = [], conflicts = [], files = {}, ...rest }) {
  const listOf = (id, mods) =>
    node(
      id,
      {},
      mods.map((mod) => moduleNode(mod)),
    );
  return {
    [`Mods/${folder}/meta.lsx`]: lsx('Config', [
      listOf('Conflicts', conflicts),
      listOf('Dependencies', needs),
      moduleNode({ name, folder, ...rest }, 'ModuleInfo'),
    ]),
    ...files,
  };
}

export const modSettings = (...mods) =>
  lsx('ModuleSettings', [
    node(
      'Mods',
      {},
      [{ name: 'GustavX', uuid: GUSTAV_X }, ...mods].map((mod) => moduleNode(mod)),
    ),
  ]);

export function makeGame(root) {
  const dir = writeFiles(join(root, 'Baldurs Gate 3'), { 'bin/bg3.exe': '' });
  const userDir = join(root, "Baldur's Gate 3 user");
  mkdirSync(join(dir, 'Data'), { recursive: true });
  mkdirSync(userDir, { recursive: true });
  return { dir, userDir };
}

export const settingsFile = (userDir) => join(userDir, 'PlayerProfiles', 'Public', 'modsettings.lsx');

/** The folders in modsettings.lsx, found without our own parser. */
export function loadOrder(userDir) {
  const text = readFileSync(settingsFile(userDir), 'utf8').replace(/<!--.*?-->/gs, '');
  return [...text.matchAll(/<attribute id="Folder"[^>]*?value="([^"]*)"/g)].map((match) => match[1]);
}

/** A mod as the order file's editor gets it. */
export function listedMod(name, enabled = true) {
  const module = {
    uuid: uuidOf(name),
    name,
    folder: name,
    md5: '',
    publishHandle: '0',
    version64: version64('1'),
    dependencies: [],
  };
  return { id: module.uuid, enabled, files: [], info: { name, data: { module, paks: [] } } };
}
