import type { Finding, Rules } from '../contract/index.ts';

type Details = Partial<Pick<Finding, 'fix' | 'mod' | 'file' | 'line' | 'remedy'>> & {
  /** Takes the second level of a rule that has two. */
  milder?: boolean;
};

export type MakeFinding<Id extends string> = (rule: Id, message: string, details?: Details) => Finding;

/**
 * Returns the function that makes findings of these rules, each at its rule's level. An error means that the game fails
 * or the mod does not work, a warning that something is probably lost or wrong, and a note that nothing is broken.
 */
export const findingsOf =
  <Own extends Rules>(rules: Own): MakeFinding<keyof Own & string> =>
  (rule, message, { fix = null, mod = null, file = null, line = null, remedy, milder } = {}) => {
    const levels = (rules[rule] as Rules[string])[0].split(' or ') as Finding['severity'][];
    const severity = levels.at(milder ? -1 : 0) as Finding['severity'];
    return { rule, severity, message, fix, mod, file, line, ...(remedy && { remedy }) };
  };

export const catalogue = <const Own extends Rules>(rules: Own) => ({ rules, finding: findingsOf(rules) });

const SHARED = {
  'dependency-missing': ['error', 'A mod that is needed is absent or off'],
  'dependency-order': ['error', 'A mod loads before one that it needs'],
  'dependency-too-old': ['warning', 'A mod that is needed is older than was asked for'],
  'dependency-cycle': ['warning', 'Mods each need the other to load first'],
  'declared-conflict': ['warning', 'A mod says that it does not work with another that is on'],
  'second-copy': ['warning', 'The game holds another copy of a mod'],
  'manifest-code-page': ['warning', 'A manifest is in an unknown code page'],
  'encoding-guessed': ['warning', 'A text file is in a code page that it does not name'],
  'script-unreadable': ['warning', 'A Lua script cannot be parsed'],
  'script-encoding': ['warning', 'A Lua script is saved in an encoding that the game cannot load'],
  'script-unparsable': ['warning', 'A script has a string, comment or bracket that is not closed'],
  'script-returns-nothing': ['error', 'A script uses the result of another that returns nothing'],
  'path-twice': ['warning or note', 'An archive holds one path twice'],
  'name-misspelt': ['warning', 'A script reads a name that is defined nowhere and is one slip from a known one'],
  'file-left-out': ['warning', 'A file of the download has no place in the game'],
} as const satisfies Rules;

export const finding = findingsOf(SHARED);

/** The kit's rules that a game can raise, for its catalogue. */
export const sharedRules = <Id extends keyof typeof SHARED>(...ids: Id[]) =>
  Object.fromEntries(ids.map((id) => [id, SHARED[id]])) as Pick<typeof SHARED, Id>;
