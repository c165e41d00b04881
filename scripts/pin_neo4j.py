"""Remake the list of jars for one Neo4j release: `python scripts/pin_neo4j.py 5.26.30`.

For maintainers; needs `mvn`. Maven settles the versions and checks each download against the
repository's own checksum. The list that results is what makes a release one of `VERSIONS`.
"""

import argparse
import hashlib
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

LISTS = Path(__file__).resolve().parents[1] / "service" / "coterie" / "_localdb" / "jars"

POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>coterie</groupId><artifactId>pin</artifactId><version>0</version>
  <dependencies><dependency>
    <groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>{version}</version>
  </dependency></dependencies>
</project>
"""

# group:name:jar[:classifier]:version:scope:file
DEPENDENCY = re.compile(
    r"^ +([\w.-]+):([\w.-]+):jar(:[\w.-]+)?:([\w.+-]+):(?:compile|runtime):(.+?\.jar)\b(?= |$)",
    re.MULTILINE,
)


def resolve(version: str) -> str:
    """Maven's listing of the server's runtime dependencies, in class path order."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pom.xml").write_text(POM.format(version=version))
        command = ["mvn", "--batch-mode", "--quiet", "--strict-checksums", "dependency:list"]
        command += ["-DincludeScope=runtime", "-DoutputAbsoluteArtifactFilename", "-Dsort=false"]
        if subprocess.run([*command, "-DoutputFile=listing.txt"], cwd=folder).returncode:
            raise SystemExit(f"Maven could not resolve Neo4j {version}. Nothing was written.")
        return re.sub(r"\x1b\[[\d;]*m", "", Path(folder, "listing.txt").read_text())


def pins(listing: str) -> Iterator[str]:
    for group, name, classifier, version, file in DEPENDENCY.findall(listing):
        content = Path(file).read_bytes()
        digest = hashlib.sha256(content).hexdigest()
        yield f"{group}:{name}:{version}{classifier} {len(content)} {digest}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("version", help="a release of org.neo4j:neo4j")
    version = parser.parse_args().version
    listing = resolve(version)
    lines = list(pins(listing))
    if not lines or len(lines) != listing.count(":jar:"):
        raise SystemExit(f"Could not read every jar in Maven's listing:\n{listing}")
    target = LISTS / f"{version}.txt"
    header = "# Made by scripts/pin_neo4j.py. group:name:version[:classifier] bytes SHA-256\n"
    target.write_text(header + "".join(lines))
    print(f"{len(lines)} jars in {target}")


if __name__ == "__main__":
    main()
