"""Every name that scripts, profiles and states of release 1.0 can hold still exists.

Run as a program, with the corpus, it prints today's names in the fixture's form."""
import json
import re
import struct
import tempfile
import textwrap
import zlib
from collections import defaultdict
from pathlib import Path

import pytest

from support import ROOT, headless, run
from test_states import FIXTURES, PROFILES, starting


def command_names():
    commands = re.findall(r"^  cosmac ([a-z]+)", run("--help").stdout, re.M)
    helps = {"play": run("--help"), **{command: run(command, "--help") for command in commands}}
    return {f"command {command}": re.findall(r"(?<!\S)--?[a-z][a-z-]*",
                                             done.stdout.split("Options:")[1])
            for command, done in helps.items()}


def debugger_names():
    listed = run("debug", "--headless", "comet", stdin="help\n").stdout
    rows = re.findall(r"^([a-z-]+) .*   .*?(?: \(([a-z? ]+)\))?$", listed, re.M)
    return {"debugger commands": " ".join(" ".join(row) for row in rows).split()}


def reference_names():
    sections = run("parts").stdout.split("\n### ")[1:]
    return {f"reference {section.splitlines()[0]}": re.findall(r"^\| `(\S+)`", section, re.M)
            for section in sections}


def profile_names():
    """What a profile that extends a built-in one may refer to, and what --set takes."""
    groups = {}
    for entry in json.loads(run("machines", "--json").stdout):
        profile = json.loads((ROOT / f"machines/{entry['name']}.json").read_text())
        groups[f"profile {entry['name']}"] = [
            *(f"{key}/{name}" for key in ("parts", "map", "firmware", "programs")
              for name in profile.get(key, {})),
            *(f"{option}={value}" for option, values in entry["options"].items()
              for value in values or [""])]
    return groups


def read_records(path):
    rest, records = zlib.decompress(path.read_bytes()[20:]), {}
    while rest:
        name, rest = rest.split(b"\0", 1)
        width, count = struct.unpack_from("<BI", rest)
        records[name.decode()] = width, count, rest[5:5 + width * count]
        rest = rest[5 + width * count:]
    return records


def field_names(profile, folder):
    """Fields are named after their C members, so renaming one would silently drop its value."""
    headless(1, *starting(profile, folder)[0], "--save-state", folder / "state")
    records = read_records(folder / "state")
    parts = json.loads(records["profile"][2].rstrip(b"\0"))["parts"]
    return {f"fields {part['type']}": [f"{record.split('/')[2]}:{width}x{count}"
                                       for record, (width, count, _) in records.items()
                                       if record.startswith(f"field/{name}/")]
            for name, part in parts.items()}


def released():
    groups = defaultdict(set)
    for line in (FIXTURES / "names-1.0.txt").read_text().splitlines():
        group, names = line.split(": ", 1)
        groups[group] |= set(names.split())
    return groups


@pytest.mark.parametrize("names", [command_names, debugger_names, reference_names, profile_names])
def test_no_released_name_is_gone(names):
    today = names()
    kind = next(iter(today)).split()[0]
    promised = {group: kept for group, kept in released().items() if group.split()[0] == kind}
    assert promised
    for group, kept in promised.items():
        assert not kept - set(today.get(group, [])), group


@pytest.mark.parametrize("profile", sorted(PROFILES))
def test_no_released_field_of_a_state_is_gone(profile, tmp_path):
    today, promised = field_names(profile, tmp_path), released()
    assert today.keys() & promised.keys()
    for group, fields in today.items():
        assert not promised[group] - set(fields), group


if __name__ == "__main__":
    every = command_names() | debugger_names() | reference_names() | profile_names()
    with tempfile.TemporaryDirectory() as scratch:
        for each in sorted(PROFILES):
            every |= field_names(each, Path(scratch))
    for title, words in every.items():
        for row in textwrap.wrap(" ".join(dict.fromkeys(words)), 98 - len(title),
                                 break_on_hyphens=False, break_long_words=False):
            print(f"{title}: {row}")
