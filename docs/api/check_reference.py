"""Fails if the API reference that Doxygen has generated is incomplete or shows internal names.

Doxygen's own warnings are not enough. It does not warn about an undocumented enumerator, or about
anything inside an undocumented file or namespace. This script therefore also looks for missing
descriptions in Doxygen's XML output.

Usage: check_reference.py BUILD_FOLDER
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

# Matches a name from the namespace `detail`, an internal comment, or the long name of a header.
INTERNAL = re.compile(r"detail::\w*|Internal\.|tm16xx/\w+/\w+\.hpp")


def has_description(element: ElementTree.Element) -> bool:
    parts = element.findall("briefdescription") + element.findall("detaileddescription")
    return any("".join(part.itertext()).strip() for part in parts)


def undocumented(compound: ElementTree.Element) -> Iterator[str]:
    """Yields a message for each undocumented name in one file, namespace or class."""
    if compound.get("prot") == "private" or compound.get("kind") in ("dir", "page"):
        return
    for element in [compound, *compound.iter("memberdef")]:
        location = element.find("location")
        if location is None or not location.attrib["file"].endswith(".hpp"):
            continue
        if element.get("prot") == "private" or element.get("kind") == "friend":
            continue
        if element.findtext("argsstring", "").endswith("=delete"):
            continue
        for item in [element, *element.findall("enumvalue")]:
            if not has_description(item):
                name = item.findtext("name") or item.findtext("compoundname")
                place = f"{location.attrib['file']}:{location.get('line', '1')}"
                yield f"{place}: {name} has no documentation comment"


def problems(build: Path) -> Iterator[str]:
    yield from (build / "warnings.txt").read_text(encoding="utf-8").splitlines()
    for file in sorted((build / "xml").glob("*.xml")):
        for compound in ElementTree.parse(file).iter("compounddef"):
            yield from undocumented(compound)
    for page in sorted((build / "html").glob("*.html")):
        for name in sorted(set(INTERNAL.findall(page.read_text(encoding="utf-8")))):
            yield f"{page}: the page shows the internal name '{name}'"


def main(build: Path) -> int:
    origins: dict[str, list[str]] = json.loads(
        (build / "include/origins.json").read_text(encoding="utf-8")
    )

    # Doxygen has read copies of the headers, but a message should point to the original.
    def original_place(match: re.Match[str]) -> str:
        return origins[match[1]][int(match[2]) - 1]

    found = list(dict.fromkeys(problems(build)))
    for message in found:
        print(re.sub(r"^.*?(tm16xx/\w+\.hpp):(\d+)", original_place, message), file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
