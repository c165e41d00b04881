// The format version of what is stored, if anything is.
MATCH (f:CoterieFormat)
RETURN f.version AS version
