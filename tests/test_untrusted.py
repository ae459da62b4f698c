"""What a file from a stranger cannot do: reach the user's files, or the terminal's controls."""
import json
import os
import re
import struct
import zipfile
import zlib

import pytest

from support import headless, memory, run

SECRET = "the-user's-own-words"
NASTY = "A\x1b]0;x\x07\x9b2J\u202e\r\n\"\\%n../B"
LOOP = bytes.fromhex("6001 1202")


@pytest.fixture
def download(tmp_path):
    """A folder with a link in it, beside a private file."""
    (tmp_path / "private").write_text(SECRET)
    (tmp_path / "private.json").write_text(json.dumps({SECRET: 1}))
    (tmp_path / "download").mkdir()
    (tmp_path / "download/link.inc").symlink_to("../private")
    return tmp_path / "download"


def refused(*arguments):
    said = run(*arguments, status=1).stderr
    assert SECRET[:8] not in said
    return said


@pytest.mark.parametrize("line", ['incbin "../private"', 'include "../PRIVATE"',
                                  'incbin "link.inc"', 'incbin "{}/../private"'])
def test_a_source_takes_in_no_private_file(line, download):
    (download / "a.asm").write_text(f"\t{line.format(download)}\n")
    (download / "m.json").write_text(json.dumps({
        "format": 1, "name": "m", "extends": "vip", "firmware": {"monitor": {"file": "a.asm"}}}))
    for command in (["asm", download / "a.asm", "-o", download / "a.bin"],
                    ["--headless", "--frames=1", download / "a.asm"],
                    ["check", download / "m.json"]):
        assert "own folder" in refused(*command)


@pytest.mark.parametrize("name", [".netrc", ".ssh/id"])
def test_a_profile_in_the_home_folder_reads_nothing_hidden(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text(SECRET)
    (tmp_path / "a.asm").write_text(f'\tincbin "{name}"\n')
    for file in name, "a.asm":
        (tmp_path / "m.json").write_text(json.dumps({
            "format": 1, "name": "m", "extends": "vip", "firmware": {"monitor": {"file": file}}}))
        assert "visible files" in refused("--headless", "--frames=1", tmp_path / "m.json")


def test_a_source_may_share_includes_with_its_neighbours(download):
    (download.parent / "shared.inc").write_text("\tdb 0, 7\n")
    (download / "a.asm").write_text('\tinclude "../shared.inc"\n')
    assert memory(0, 0, 2, "-m", "vis", download / "a.asm") == b"\0\7"


def test_a_source_names_only_a_machine_that_came_with_it(download):
    (download / "a.asm").write_text("; machine: ../private.json\n\tidl\n")
    assert "own folder" in refused("--headless", "--frames=1", download / "a.asm")
    (download / "m.json").write_text('{"format": 1, "name": "m", "extends": "vis"}')
    (download / "a.asm").write_text("; machine: m.json\n\tidl\n")
    headless(1, download / "a.asm")


def write_state(path, records):
    body = b"".join(name.encode() + b"\0\1" + struct.pack("<I", len(text.encode()) + 1) +
                    text.encode() + b"\0" for name, text in records.items())
    head, packed = b"COSMAC-S" + struct.pack("<II", 1, len(body)), zlib.compress(body)
    path.write_bytes(head + struct.pack("<I", zlib.crc32(head + packed)) + packed)


@pytest.mark.parametrize("keys, message", [
    ({"extends": "./private.json"}, "own folder"),
    ({"extends": "vip", "firmware": {"monitor": {"file": "private"}}}, "firmware"),
    ({"extends": "vis", "backdrop": "private"}, "no display part"),
])
def test_a_state_reads_no_file(keys, message, download):
    records = {"profile": json.dumps({"format": 1, "name": "m", **keys})}
    if "firmware" in keys:
        records["original/monitor"] = "0" * 40
    write_state(download.parent / "s", records)
    said = run("--headless", "--frames=1", "--load-state=s", cwd=download.parent, status=1).stderr
    assert message in said and SECRET not in said


def test_a_zip_is_never_unpacked_to_disk(download):
    with zipfile.ZipFile(download / "a.zip", "w") as archive:
        archive.writestr("../escaped.ch8", LOOP)
        archive.writestr("a.asm", '\tincbin "../private"\n')
    assert memory(1, 0x200, 4, download / "a.zip") == LOOP
    assert "text" in refused("--headless", "--frames=1", download / "a.zip/a.asm")
    assert sorted(os.listdir(download.parent)) == ["download", "private", "private.json"]
    assert sorted(os.listdir(download)) == ["a.zip", "link.inc"]


def nasty_files(folder):
    """A title, name or message that holds control characters, in each kind of file."""
    header = (b"RCA2\2\1".ljust(32, b"\0") + NASTY.encode()).ljust(64, b"\0") + b"\4"
    (folder / "a.st2").write_bytes(header.ljust(512, b"\0"))
    name = NASTY.replace("/", "") + ".ch8"
    (folder / name).write_bytes(LOOP)
    (folder / "a.asm").write_text("; title: A\x1b[2J\x9bB\n; machine: \x1b[2J\n\tidl\n")
    for zip_name, members in ("one.zip", [name]), ("two.zip", [name, "b" + name]):
        with zipfile.ZipFile(folder / zip_name, "w") as archive:
            for member in members:
                archive.writestr(member, LOOP)
    (folder / "m.json").write_text(json.dumps({
        "format": 1, "name": NASTY, "title": NASTY, "about": NASTY, "extends": "chip8"}))
    return ["a.st2", name, "a.asm", "one.zip", "two.zip"]


def test_titles_stay_text(tmp_path):
    calls = [[*command, name] for name in nasty_files(tmp_path)
             for command in (["info"], ["info", "--json"], ["disasm"], ["debug", "--headless"],
                             ["info", "-m", "m.json"], ["--headless", "--frames=1"])]
    for call in [*calls, ["check", "m.json"], ["machines", "m.json"]]:
        done = run(*call, cwd=tmp_path, status=None, stdin="info symbols\nlist\n")
        assert done.returncode in (0, 1), call
        assert not re.search("[\0-\b\v-\x1f\x7f-\x9f\u202e\ufffd]|^\"",
                             done.stdout + done.stderr, re.MULTILINE), call
        if "--json" in call and done.returncode == 0:
            json.loads(done.stdout)


@pytest.mark.parametrize("name", ["my game.CH8", "Jeu d'été (1978).Ch8", "-a.ch8", "%s%n.ch8",
                                  os.fsdecode(b"caf\xe9.ch8"), "a" * 251 + ".ch8"])
def test_an_odd_file_name_changes_nothing(name, tmp_path):
    (tmp_path / name).write_bytes(LOOP)
    (tmp_path / "plain.ch8").write_bytes(LOOP)
    odd = headless(9, "--hash", "--save-state", name[:-3] + "sav", "--", name, cwd=tmp_path)
    assert odd.stdout == headless(9, "--hash", tmp_path / "plain.ch8").stdout
    headless(1, f"--load-state={name[:-3]}sav", cwd=tmp_path)
    assert json.loads(run("info", "--json", tmp_path / name).stdout)["machine"]
