"""Works out a rule for a table that no reader knows, from its headings and its first rows."""
