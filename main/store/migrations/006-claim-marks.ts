export const claimMarks = `
-- How a contested claim stands to the game's own record. "mark" is 0 for a change and -1 for no change.
-- -2 is a record that the game lacks. Above 0 it is the package whose file this one ships less some rows.
CREATE TABLE claim_marks (
  package INTEGER NOT NULL REFERENCES packages ON DELETE CASCADE,
  slot TEXT NOT NULL,
  mark INTEGER NOT NULL,
  PRIMARY KEY (package, slot, mark)
) STRICT, WITHOUT ROWID;

-- The game's data and the claims that the marks were made from.
ALTER TABLE games ADD marked_base TEXT;
ALTER TABLE games ADD marked_claims INTEGER;
`;
