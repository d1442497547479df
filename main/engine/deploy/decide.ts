// The one table that decides what happens to a file in a game's folders.
// A row is whose file lies at a path now (see owner.ts). A column is what the list wants there.

export type Owner =
  /** No file is there. */
  | 'missing'
  /** What we placed. */
  | 'ours'
  /** What we placed, but this library has no copy of it: the home was lost, or is an older one. */
  | 'onlyCopy'
  /** The file that we had set aside, put back by a repair or by hand. */
  | 'original'
  /** A file at a path that we have never touched. */
  | 'stranger'
  /** The user's edit of what we placed. */
  | 'edited'
  /** A newer version of a file that the user installed by hand, and that we only adopted. */
  | 'updated'
  /** A new file in place of ours. A game update and an edit would look the same. */
  | 'unclear';

export type Wish =
  /** A mod's file. */
  | 'place'
  /** The mod's file as deployed, with the user's or the game's change to it accepted. */
  | 'accept'
  /** Nothing, not even the original: that is a hand-installed copy of a mod that is off. */
  | 'empty'
  /** We have no use for the path any more. */
  | 'leave';

/** `found` is the file that lies there now. `original` is the one that we set aside earlier, if any. */
export interface Decision {
  /** What lies at the path afterwards. */
  put: 'mod' | 'found' | 'original' | 'nothing';
  /** What a purge will bring back. Null: the path is no longer our concern. */
  aside: 'found' | 'original' | null;
  /** What goes to the kept folder, because it would otherwise be lost. */
  keep: ('found' | 'original')[];
}

const put = (what: Decision['put'], aside: Decision['aside'], ...keep: Decision['keep']): Decision => ({
  put: what,
  aside,
  keep,
});

// biome-ignore format: the columns make it readable
export const TABLE: Record<Owner, Record<Wish, Decision>> = {
  missing:  { place: put('mod', 'original'),                   accept: put('mod', 'original'),   empty: put('nothing', 'original'),          leave: put('original', null) },
  ours:     { place: put('mod', 'original'),                   accept: put('mod', 'original'),   empty: put('nothing', 'original'),          leave: put('original', null) },
  onlyCopy: { place: put('mod', 'original', 'found'),          accept: put('found', 'original'), empty: put('nothing', 'original', 'found'), leave: put('original', null, 'found') },
  original: { place: put('mod', 'original'),                   accept: put('found', 'original'), empty: put('nothing', 'original'),          leave: put('found', null) },
  stranger: { place: put('mod', 'found'),                      accept: put('found', null),       empty: put('found', null),                  leave: put('found', null) },
  edited:   { place: put('mod', 'original', 'found'),          accept: put('found', 'original'), empty: put('nothing', 'original', 'found'), leave: put('original', null, 'found') },
  updated:  { place: put('mod', 'found', 'found', 'original'), accept: put('found', 'original'), empty: put('nothing', 'found', 'original'), leave: put('found', null, 'original') },
  unclear:  { place: put('mod', 'found', 'original'),          accept: put('found', 'original'), empty: put('found', null, 'original'),      leave: put('found', null, 'original') },
};
