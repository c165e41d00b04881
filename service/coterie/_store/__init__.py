"""All that speaks Bolt. The statements themselves are the files under `cypher/`."""
