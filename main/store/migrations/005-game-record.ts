export const gameRecord = `
-- The game now carries the record of what is deployed, and deployed_files is a copy of it.
-- This is the hash of the record that the copy was made from. Null: the copy is all there is.
ALTER TABLE games ADD record_hash TEXT;

-- The game's folder was accepted without looking like the game, or may have been.
ALTER TABLE games ADD forced INTEGER NOT NULL DEFAULT 1;
-- The user folder was not there yet when it was named, so the next deploy may make it.
ALTER TABLE games ADD makes_user_dir INTEGER NOT NULL DEFAULT 0;
UPDATE games SET makes_user_dir = id NOT IN (SELECT game FROM deployed_files WHERE root = 'user');

-- Folders go by root and relative path, as files do, so that they still count after the game is moved.
CREATE TABLE made_folders (
  game TEXT NOT NULL REFERENCES games ON DELETE CASCADE,
  root TEXT NOT NULL,
  path TEXT NOT NULL,
  PRIMARY KEY (game, root, path)
) STRICT, WITHOUT ROWID;
INSERT OR IGNORE INTO made_folders
  SELECT game, root, substr(path, length(top) + 1)
  FROM (SELECT game, replace(path, '\\', '/') AS path FROM deployed_folders)
  JOIN (
    SELECT id, 'game' AS root, rtrim(replace(dir, '\\', '/'), '/') || '/' AS top FROM games
    UNION ALL SELECT id, 'user', rtrim(replace(coalesce(user_dir, dir), '\\', '/'), '/') || '/' FROM games
  ) ON id = game
  WHERE substr(path, 1, length(top)) = top;
DROP TABLE deployed_folders;

CREATE TRIGGER release_deployed_file AFTER DELETE ON deployed_files BEGIN
  INSERT OR IGNORE INTO released
    SELECT it FROM (SELECT old.hash AS it UNION ALL SELECT old.original_hash)
    WHERE it IS NOT NULL AND NOT EXISTS (SELECT 1 FROM package_files WHERE hash = it);
END;
`;
