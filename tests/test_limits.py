"""Past each limit of docs/limits.md comes a quick, clear refusal, within 1 GiB of memory."""
import json
import os
import struct
import subprocess
import zipfile
import zlib

import pytest

from support import COSMAC, environment

pytestmark = pytest.mark.plain_build_only  # the sanitizers reserve terabytes of addresses

CPU = {"type": "cdp1802", "clock": 1760640}
PLAY = ["--headless", "--frames=2"]


def capped(folder, *arguments, status=1):
    done = subprocess.run(["prlimit", f"--as={1 << 30}", "--cpu=10", COSMAC, *arguments],
                          cwd=folder, env=environment(folder), stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace", timeout=120)
    assert done.returncode == status, done.stderr
    return done.stderr


def profile(**keys):
    return json.dumps({"format": 1, "name": "m", **keys}, separators=",:")


def machine(cpu=None, **parts):
    return profile(parts={"cpu": {**CPU, **(cpu or {})}, **parts})


def many(count, part):
    return {f"p{i}": part for i in range(count)}


def options(count, patch):
    return many(count, {"default": "a", "values": {"a": patch}})


SCREEN = {"type": "shifter", "width": 16, "half_dots": True, "columns": 256, "lines": 2048}
PROFILES = {
    "size": (" " * (1 << 20) + "{}", "too large"),
    "web page": ("<!DOCTYPE html><html></html>", "web page"),
    "fenced": ("```json\n{}\n```\n", "Markdown's fence"),
    "nesting": ("[" * 100000, "nested more than 32 deep"),
    "list": (machine({"int": ["1"] * 100000}), "more than 50000"),
    "members": (machine({"int": ["1"] * 2000}), "at most 1024"),
    "extends itself": (profile(extends="./m.json"), "goes in a circle"),
    "parts": (machine(**many(300, {"type": "reg"})), "at most 255 parts"),
    "displays": (machine(**many(254, {"type": "cdp1869"})), "at most 8 displays"),
    "pixels": (machine(**many(254, SCREEN)), "million pixels"),
    "memory": (machine(m={"type": "ram", "size": "4096K"}), "to 65536"),
    "map": (profile(extends="vip", map={f"r{i}": {"at": "0000", "part": "ram", "when": 0}
                                        for i in range(300)}), "at most 256 entries"),
    "brackets": (machine({"int": "(" * 100000}), "nested more than 64 deep"),
    "signs": (machine({"int": "!" * 100000 + "1"}), "nested more than 64 deep"),
    "choices": (machine({"int": "1?1:" * 100000 + "1"}), "nested more than 64 deep"),
    "operators": (machine({"int": "cpu.q+" * 100000 + "1"}), "more than 8192 operators"),
    "appended pins": (profile(extends="vip", options=options(
        40, {"parts": {"cpu": {"ef1": ["cpu.q"] * 1000}}})), "more than 8192 operators"),
    "zero clock": (machine({"clock": 0}), "above zero"),
    "zero divisor": (machine({"clock": "1/0"}), "above zero"),
    "no number": (machine({"clock": "nan"}), "above zero"),
    "fast clock": (machine({"clock": 4e9}), "must be from"),
    "zero tone": (machine(t={"type": "tone", "hz": 0}), "above zero"),
    "fast ticker": (machine(t={"type": "ticker", "hz": 4e9}), "must be from"),
    "fast controller": (machine(t={"type": "hd46505", "clock": 4e9}), "must be from"),
}


@pytest.mark.parametrize("name", PROFILES)
def test_a_profile_past_a_limit(name, tmp_path):
    text, message = PROFILES[name]
    (tmp_path / "m.json").write_text(text)
    for command in ["check"], [*PLAY, "-m"]:
        said = capped(tmp_path, *command, "m.json")
        assert message in said and "m.json" in said


def test_the_largest_machine_runs_and_saves(tmp_path):
    (tmp_path / "m.json").write_text(machine(
        {"clock": 100000000}, screen=SCREEN, **many(253, {"type": "ram", "size": "64K"})))
    capped(tmp_path, *PLAY, "-m", "m.json", "--hash", "--save-state=s", status=0)
    capped(tmp_path, *PLAY, "--load-state=s", status=0)


@pytest.mark.parametrize("start", ["cpu.q", "cpu.out3"])
def test_a_wiring_loop_is_named_by_the_check_and_stops_a_run(start, tmp_path):
    flip = {"type": "reg", "bits": 1, "set": f"{start} && !flip.q", "clear": "flip.q"}
    (tmp_path / "m.json").write_text(profile(extends="vis", parts={"flip": flip}))
    (tmp_path / "a.bin").write_bytes(bytes.fromhex("7B 63 00 30 00"))
    for command in ["check"], [*PLAY, "a.bin", "-m"]:
        assert "loop that never settles, through flip." in capped(tmp_path, *command, "m.json")


def test_feedback_that_settles_is_no_loop(tmp_path):
    (tmp_path / "m.json").write_text(machine(count={
        "type": "reg", "load": "cpu.out1", "d": "count.q + 1", "clear": "count.q == 2"}))
    capped(tmp_path, "check", "m.json", status=0)


BUSY = {
    "operators": {"parts": {"cpu": {"clock": 100000000, "ef1": "cpu.q+" * 8000 + "1"}}},
    "switched memory": {"map": many(250, {"at": "8000-EFFF", "part": "ram", "when": "cpu.q"})},
}


@pytest.mark.parametrize("name", BUSY)
def test_wiring_that_would_make_a_frame_endless(name, tmp_path):
    (tmp_path / "m.json").write_text(profile(extends="vis", **BUSY[name]))
    (tmp_path / "a.bin").write_bytes(bytes.fromhex("7B 7A 34 00 30 00"))
    assert "wiring is too busy" in capped(tmp_path, *PLAY, "-m", "m.json", "a.bin")


@pytest.mark.parametrize("clock, waits", [(2835000, 1000), (100000000, 1)])
def test_a_start_up_script_that_takes_for_ever(clock, waits, tmp_path):
    pointers = dict.fromkeys(["text", "end", "strings", "arrays", "data_end"], "4281")
    (tmp_path / "m.json").write_text(profile(
        extends="vis", parts={"cpu": {"clock": clock}}, startup=[{"wait": 6000}] * waits,
        programs={"comx": {"at": "4400", "basic": pointers}}))
    (tmp_path / "a.comx").write_bytes(b"\1COMX\x44\0\x44\0\x44\0\0")
    assert "shorten its scripts" in capped(tmp_path, *PLAY, "-m", "m.json", "a.comx")


SOURCES = {
    "includes itself": ('\tinclude "a.asm"\n\tinclude "a.asm"\n', "nested"),
    "macro calls itself": ("m macro\n\tm\n\tm\n\tendm\n\tm\n", "nested"),
    "macro doubles its text": ("m macro a\n\tm a a\n\tendm\n\tm 1\n", "error"),
    "repeats": ("\trept 65535\n" * 4 + "\tendr\n" * 4, "error"),
    "brackets": ("\tdb " + "(" * 4000, "nested"),
    "conditionals": ("\tif 1\n" * 1000, "nested"),
    "line": ("\tdb " + "1," * 100000, "long"),
    "lines": ("\n" * 4000000, "error"),
    "bytes": ("\trept 60000\n\torg 0\n\tds 65535, 1\n\tendr\n", "error"),
    "size": (" " * 5000000, "too large"),
}


@pytest.mark.parametrize("name", SOURCES)
def test_a_source_past_a_limit(name, tmp_path):
    text, message = SOURCES[name]
    (tmp_path / "a.asm").write_text(text)
    said = capped(tmp_path, "asm", "a.asm", "-o", "a.bin")
    assert message in said and "a.asm" in said and not (tmp_path / "a.bin").exists()


@pytest.mark.parametrize("kind", ["huge", "pipe", "device"])
def test_what_is_no_small_file(kind, tmp_path):
    for name, option in [("a.ch8", "--"), ("a.zip", "--"), ("a.json", "-m"), ("a.asm", "--"),
                         ("a.state", "--load-state"), ("a.rec", "--replay"), ("a.wav", "--tape"),
                         ("a.png", "--backdrop")]:
        if kind == "pipe":
            os.mkfifo(tmp_path / name)
        elif kind == "device":
            (tmp_path / name).symlink_to("/dev/zero")
        else:
            with open(tmp_path / name, "wb") as file:
                file.truncate(5 << 30)
        host = ["-m", "vis" if option == "--backdrop" else "vip"] * (name[2:] in ("wav", "png"))
        assert name in capped(tmp_path, *PLAY, *host, option, name)


def test_a_zip_bomb(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("a.ch8", bytes(40 << 20))
    assert "too large" in capped(tmp_path, *PLAY, "a.zip")
    with zipfile.ZipFile(tmp_path / "b.zip", "w") as archive:
        for i in range(20001):
            archive.writestr(f"{i}.ch8", b"")
    assert "more than 20000 members" in capped(tmp_path, *PLAY, "b.zip")


@pytest.mark.parametrize("size, message", [(0xFFFFFFFF, "more than 128 MB"), (9, "damaged")])
def test_a_state_that_lies_about_its_size(size, message, tmp_path):
    head, body = b"COSMAC-S" + struct.pack("<II", 1, size), zlib.compress(bytes(1 << 20))
    (tmp_path / "s").write_bytes(head + struct.pack("<I", zlib.crc32(head + body)) + body)
    assert message in capped(tmp_path, *PLAY, "--load-state=s")


def test_firmware_sources_are_limited_together(tmp_path):
    """Each is within the assembler's own limits."""
    for i in range(60):
        (tmp_path / f"{i}.asm").write_text("\trept 100\n\torg 0\n\tds 65535, 1\n\tendr\n")
    (tmp_path / "m.json").write_text(profile(
        extends="vis", firmware={f"f{i}": {"file": f"{i}.asm"} for i in range(60)},
        parts={f"p{i}": {"type": "rom", "size": 1, "firmware": f"f{i}"} for i in range(60)}))
    for command in ["check"], [*PLAY, "-m"]:
        assert "files come to more than 32 MB" in capped(tmp_path, *command, "m.json")


def test_the_check_reads_a_source_once_however_many_options_there_are(tmp_path):
    (tmp_path / "a.asm").write_text("\trept 100\n\torg 0\n\tds 65535, 1\n\tendr\n")
    (tmp_path / "m.json").write_text(profile(
        extends="vis", firmware={"f": {"file": "a.asm"}}, options=options(150, {})))
    capped(tmp_path, "check", "m.json", status=0)


def test_the_check_gives_up_on_a_huge_profile_with_many_options(tmp_path):
    for i in range(15):
        (tmp_path / f"{i}.json").write_text(
            profile(extends=f"./{i + 1}.json" if i < 14 else "vis", about="a" * 1000000))
    (tmp_path / "m.json").write_text(profile(extends="./0.json", options=options(150, {})))
    assert "too large to check" in capped(tmp_path, "check", "m.json")
