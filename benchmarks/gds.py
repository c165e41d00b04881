"""The peer: Neo4j's Graph Data Science library, open edition. Fetching it needs `mvn`."""

import subprocess
import tempfile
from pathlib import Path

from coterie._localdb.download import default_cache

VERSION = "2.13.9"
SETTINGS = {"dbms.security.procedures.unrestricted": "gds.*"}

_ARTIFACTS = ("proc", "opengds-extension", "open-model-catalog", "open-write-services")
_CALLS = {
    "leiden": "gds.leiden.write('g', {writeProperty: 'leiden', "
    "relationshipWeightProperty: 'count'})",
    "sllpa": "gds.sllpa.write('g', {writeProperty: 'sllpa', maxIterations: 20})",
}


def plugins():
    folder = default_cache().parent / f"gds-{VERSION}"
    if not folder.is_dir():
        wanted = "".join(
            f"<dependency><groupId>org.neo4j.gds</groupId><artifactId>{name}</artifactId>"
            f"<version>{VERSION}</version></dependency>"
            for name in _ARTIFACTS
        )
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            Path(scratch, "pom.xml").write_text(
                "<project><modelVersion>4.0.0</modelVersion><groupId>coterie</groupId><artifactId>"
                f"gds</artifactId><version>0</version><dependencies>{wanted}</dependencies></project>"
            )
            copy = ["dependency:copy-dependencies", "-DincludeScope=runtime"]
            copy += ["-DoutputDirectory=jars", "-DexcludeArtifactIds=slf4j-api"]
            subprocess.run(["mvn", "--batch-mode", "--quiet", *copy], cwd=scratch, check=True)
            Path(scratch, "jars").rename(folder)
    return sorted(folder.glob("*.jar"))


def refresh(cypher, algorithm):
    """GDS has no incremental mode: project the graph, then detect and write one property."""
    cypher(
        "CALL gds.graph.project('g', 'Actor', "
        "{INTERACTS: {orientation: 'UNDIRECTED', properties: 'count'}}) YIELD nodeCount RETURN 1"
    )
    cypher(f"CALL {_CALLS[algorithm]} YIELD writeMillis RETURN 1")
    cypher("CALL gds.graph.drop('g') YIELD graphName RETURN 1")


def communities(cypher, algorithm):
    query = (
        "MATCH (a:Actor) UNWIND [key IN keys(a) WHERE key STARTS WITH $name | a[key]] AS held "
        "UNWIND held AS community RETURN community, collect(a.id) AS members"
    )
    return [row["members"] for row in cypher(query, name=algorithm)]
