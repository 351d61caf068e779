"""One wall described in a TOML file, with no model: reading it, checking it, and writing it."""
