"""Copies the public headers into one folder, in the form that the API reference should show.

Most public headers have two names. The short name, such as <tm16xx/chip.hpp>, is a stub that
includes the long name, <tm16xx/chip/chip.hpp>. Users are meant to see only the short name, so this
script stores the real contents under that name. It also removes everything that is internal.

Usage: stage_headers.py OUTPUT_FOLDER, from the root of the repository.
"""

import json
import re
import sys
from pathlib import Path

INCLUDE_FOLDERS = [Path("models/include"), Path("tlm/include"), Path("testbench/harness/include")]
INCLUDE = re.compile(r"#include <(tm16xx/.+)>")
STUB = re.compile(r"#pragma once\s+" + INCLUDE.pattern + r"\s*")

# The reference leaves out all text that matches one of these patterns.
HIDDEN = [
    # The namespace `detail`. If it holds a single line, its closing brace has no comment.
    r"^namespace detail \{\n(?:.*\n\}|(?s:.*?)\} // namespace detail)$",
    r"^#include <tm16xx/(?:\w+/)?detail/.*",
    # A forward declaration of a SystemC class.
    r"^namespace sc_core \{\n.*\n\}$",
    # A declaration whose comment begins with "Internal.", together with that comment.
    r"^ *(?:/// Internal\..*\n)(?: *///.*\n)*(?s:.*?)[;}]$",
    # A destructor that has no comment, and so does nothing that a user needs to know about.
    r"(?<=[;}\n]\n) *~\w+\(\) override;|(?<=public:\n) *~\w+\(\) override;",
    # An inherited constructor, which Doxygen would show as a member of the base class.
    r"^ *using (\w+)::\1;",
    # The internal base class of the pin types.
    r" : public detail::\w+<.*>",
]

# The descriptors of the chips are built by internal functions, so only their type is shown.
DESCRIPTOR = re.compile(r"^inline constexpr auto (\w+) =(?: \[\] \{(?s:.*?)^\}\(\)|[^;]*);", re.M)


def public_text(header: Path) -> str:
    """Returns a header without its internal parts. Every remaining line keeps its number."""

    def line_breaks(match: re.Match[str]) -> str:
        return "\n" * match[0].count("\n")

    text = header.read_text(encoding="utf-8")
    for pattern in HIDDEN:
        text = re.sub(pattern, line_breaks, text, flags=re.M)
    return DESCRIPTOR.sub(
        lambda match: f"inline constexpr chip_descriptor {match[1]};{line_breaks(match)}", text
    )


class Headers:
    """The project's public headers, each identified by the name that an #include line gives."""

    def __init__(self) -> None:
        self.paths = {
            path.relative_to(folder).as_posix(): path
            for folder in INCLUDE_FOLDERS
            for path in sorted(folder.rglob("*.hpp"))
            if "detail" not in path.parts
        }
        # This maps each header that holds declarations to the name under which it is documented.
        self.short_names: dict[str, str] = {}
        for name, path in self.paths.items():
            if name.count("/") == 1:
                stub = STUB.fullmatch(path.read_text(encoding="utf-8"))
                self.short_names[stub[1] if stub else name] = name
        self.copied: set[str] = set()

    def lines_of(self, name: str) -> list[tuple[str, str]]:
        """Returns the lines to document for a header, each with its original file and line.

        A header that has no short name is copied into the first header that includes it.
        """
        self.copied.add(name)
        lines = []
        for number, line in enumerate(public_text(self.paths[name]).split("\n"), start=1):
            origin = f"{self.paths[name]}:{number}"
            include = INCLUDE.fullmatch(line)
            if not include:
                lines.append((line, origin))
            elif include[1].count("/") > 1 and include[1] not in {*self.short_names, *self.copied}:
                lines += self.lines_of(include[1])
        return lines


def main(output: Path) -> None:
    headers = Headers()
    (output / "tm16xx").mkdir(parents=True)
    origins = {}
    for name, short_name in headers.short_names.items():
        lines = headers.lines_of(name)
        (output / short_name).write_text("\n".join(line for line, _ in lines), encoding="utf-8")
        origins[short_name] = [origin for _, origin in lines]
    (output / "origins.json").write_text(json.dumps(origins), encoding="utf-8")

    for name, path in headers.paths.items():
        if name not in headers.copied and name not in origins:
            sys.exit(f"{path}: this header has no short name, and no public header includes it")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
