"""Telling a program's kind, choosing its machine, and what collections know of it."""
import hashlib
import json
import subprocess

import pytest

from support import COSMAC, corpus, environment, headless, memory, raster, run

DIGIT = "6007 F029 D115"
PLAIN = DIGIT + "1206"
LONG = "6001" * 8 + DIGIT + "1216"


@pytest.fixture
def code(tmp_path):
    def write(words, name="program.ch8"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(bytes.fromhex(words))
        return tmp_path / name
    return write


def info(*arguments, **options):
    return json.loads(run("info", "--json", *arguments, **options).stdout)


def database(folder, program, **rom):
    (folder / "database").mkdir(parents=True)
    entry = {"title": "Seven\aUp", "roms": {hashlib.sha1(program.read_bytes()).hexdigest(): rom}}
    (folder / "database/programs.json").write_text(json.dumps([entry]))
    return folder


@pytest.mark.parametrize("words, name, kind, machine", [
    (PLAIN, "a.ch8", "chip8", "vip"),
    (PLAIN + "00FF F000 5012", "sprites are not code.ch8", "chip8", "vip"),
    ("3000 2206 1204 00FF 00EE", "a.ch8", "schip", "schip"),
    ("B202 1206 1208 1206 F130", "behind a table.ch8", "schip", "schip"),
    ("A204 D000 1204", "large sprites.ch8", "schip", "schip"),
    ("00FF F201 1204", "a.sc8", "xochip", "xochip"),
    (PLAIN, "a.SC8", "schip", "schip"),
    (PLAIN, "a.xo8", "xochip", "xochip"),
    (PLAIN, "a.ch10", "chip10", "chip8"),
    (DIGIT + "1306", "a.c8x", "chip8x", "vip"),
    (DIGIT + "02A0 1308", "a.ch8", "chip8x", "vip"),
    ("0206 F201 1204 D4", "a hybrid and its data.ch8", "chip8", "vip"),
    ("1260" + "00" * 94 + "02AC 1262" + "00" * 100, "a.ch8", "chip8-hires", "vip"),
    ("1260" + "00" * 94 + "1260", "a jump alone.ch8", "chip8", "vip"),
    (PLAIN.ljust(2 * 3232 + 2, "0"), "just fits.ch8", "chip8", "vip"),
    (PLAIN.ljust(2 * 3233 + 2, "0"), "one too many.ch8", "chip8", "chip8"),
    (PLAIN.ljust(2 * 3585 + 2, "0"), "a.ch8", "xochip", "xochip"),
    (LONG, "NO EXTENSION", "chip8", "vip"),
    (LONG, "a.bin", "chip8", "vip"),
    ("F812 B3D3 1200", "a.bin", "binary", "vip"),
    ("0402".ljust(1024, "0"), "a.bin", "binary", "studio2"),
], ids=range(21))
def test_kind_and_machine(code, words, name, kind, machine):
    found = info(code(words, name))
    assert (found["kind"], found["machine"]) == (kind, machine)


def test_info_says_what_and_why(code):
    text = run("info", code("6000 00FF 1204")).stdout
    assert "SUPER-CHIP" in text and "00FF at 0202" in text and "schip-legacy" in text
    assert "does not fit in vip" in info(code(PLAIN + "00" * 3300))["why"]


def test_the_users_options_count(code):
    assert info(code(PLAIN), "--set", "speed=100")["machine"] == "chip8"
    assert info(code(PLAIN + "00" * 3300), "--set", "ram=32K")["machine"] == "vip"
    assert 'did you mean "ram"' in headless(1, code(PLAIN), "--set", "rom=2K", status=1).stderr


def test_likely_machines_follow_the_programs_habits(code):
    assert info(code(PLAIN))["alternatives"][0] == "chip8"
    others = info(code("8306 8406 1204"))["alternatives"]
    assert others.index("schip") < others.index("xochip")
    assert not {"chip8", "schip", "xochip"} & set(info(code("0204 1202 D4"))["alternatives"])


@pytest.mark.parametrize("words, shift", [
    ("8126 8336", "vy"), ("F165 F165", "vy"), ("6000 B206 1208", "vy"),
    ("8156 8256", "vx"), ("6200 B206 1208", "vx"), ("F165 F155", "vx")])
def test_superchip_written_for_octo_gets_its_quirks(code, words, shift):
    program = code(f"00FF {words} 0000")
    assert info(program)["options"]["shift"] == shift
    assert info(program, "-m", "schip")["options"]["shift"] == "vx"


def test_a_plain_eti_program_falls_back_to_the_engine(code):
    program = code(f"00FF 6128 F100 {DIGIT} 160C")
    assert "eti660 needs original firmware" in headless(5, program).stderr
    assert info(program)["machine"] == "chip8"
    picture = raster(5, program)
    assert picture.shape[:2] == (48, 64) and picture[40:].any() and not picture[:, 43:].any()


def test_an_eti_hybrid_asks_for_its_firmware(code):
    assert "SHA-1" in headless(5, code("0604 1602 D4"), status=1).stderr


def test_the_database_gives_everything(code, tmp_path):
    program = code(PLAIN)
    folder = database(
        tmp_path / "db", program, platforms=[], tickrate=77, screenRotation=90,
        quirkyPlatforms={"superchip": {"shift": False, "wrap": True}}, keys={"up": 10, "a": 6},
        colors={"pixels": ["#102030", "#fa0"]})
    found = info(program, "--database", folder)
    assert (found["title"], found["machine"], found["rotation"]) == ("Seven Up", "schip", 90)
    assert found["keys"] == {"up": "A", "a": "6"}
    assert {"speed": "77", "shift": "vy", "edges": "wrap"}.items() <= found["options"].items()
    picture = raster(5, program, "--database", folder)
    assert (list(picture[0, 0]), list(picture[9, 9])) == ([255, 170, 0], [16, 32, 48])
    assert info(program, "--database", folder, "--set", "speed=5")["options"]["speed"] == "5"


@pytest.mark.parametrize("rom, machine", [
    ({"platforms": ["originalChip8"]}, "vip"),
    ({"platforms": ["modernChip8", "originalChip8"], "tickrate": 15}, "vip"),
    ({"platforms": ["originalChip8"], "tickrate": 200}, "chip8"),
    ({"platforms": ["modernChip8"]}, "chip8"),
    ({"platforms": ["chip48"]}, "chip48"),
    ({"platforms": ["megachip8", 7, None], "tickrate": -1, "colors": 3, "keys": [1]}, "vip"),
])
def test_the_databases_platform_and_speed_choose(code, tmp_path, rom, machine):
    program = code(PLAIN)
    folder = database(tmp_path / "db", program, **rom)
    assert info(program, "--database", folder)["machine"] == machine


def test_the_users_database_is_found_except_headless(code, tmp_path):
    program = code("6142 8016 A400 F055 0000")
    database(tmp_path / ".local/share/cosmac/chip-8-database", program, platforms=["chip48"])
    assert info(program, home=tmp_path)["machine"] == "chip48"
    done = headless(30, program, "--dump-memory", "400:1", home=tmp_path)
    assert done.stdout == "0400: 21\n"


def test_a_damaged_or_absent_database_is_a_warning(code, tmp_path):
    program = code(PLAIN)
    file = database(tmp_path / "db", program) / "database/programs.json"
    file.write_text(file.read_text()[:-3])
    assert "damaged" in headless(1, program, "--database", file).stderr
    assert "no programs.json" in headless(1, program, "--database", tmp_path / "none").stderr


def test_an_archive_checkout_describes_its_programs(code, tmp_path):
    program = code("6004 8016 A400 F055 0000", "roms/seven.ch8")
    options = {"tickrate": "500", "shiftQuirks": 1, "fillColor": "hotpink",
               "backgroundColor": "navy"}
    entry = {"title": "Seven", "platform": "xochip", "options": options}
    (tmp_path / "programs.json").write_text(json.dumps({"seven": entry}))
    found = info(program)
    assert (found["title"], found["machine"]) == ("Seven", "xochip")
    assert (found["options"]["speed"], found["colours"]) == ("500", ["#000080", "#FF69B4"])
    assert memory(1, 0x400, 1, program) == b"\x02"


def test_a_kept_choice_is_used(code, tmp_path):
    program = code(PLAIN)
    kept = tmp_path / ".local/share/cosmac/programs"
    kept.mkdir(parents=True)
    record = kept / f"{info(program)['sha1']}.json"
    record.write_text('{"format": 1, "machine": "xochip"}')
    assert info(program, home=tmp_path)["machine"] == "xochip"
    record.write_text('{"format": 1, "machine": "studio2"}')
    assert info(program, home=tmp_path)["machine"] == "vip"


def test_saved_flags_outlast_a_run_in_the_window(code, tmp_path):
    counter = code("F085 7001 F075 A400 F055 0000")
    other = code("F085 A400 F055 0000", "other.ch8")
    arguments = ["--frames", "3", "--dump-memory", "400:1"]
    unseen = environment(tmp_path, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    counts = [subprocess.check_output([COSMAC, program, *arguments], env=unseen, text=True,
                                      timeout=60)
              for program in (counter, counter, other)]
    assert counts == ["0400: 01\n", "0400: 02\n", "0400: 00\n"]
    assert headless(3, counter, *arguments[2:], home=tmp_path).stdout == "0400: 01\n"

    record, = tmp_path.glob(".local/share/cosmac/programs/*.json")
    record.write_text('{"format": 2}')
    done = subprocess.run([COSMAC, counter, *arguments], env=unseen, text=True, capture_output=True)
    assert record.name in done.stderr and record.read_text() == '{"format": 2}'


def test_what_version_1_kept_for_a_program_still_applies(code, tmp_path):
    program = code("F185 A400 F155 1206")
    record = tmp_path / f".local/share/cosmac/programs/{info(program)['sha1']}.json"
    record.parent.mkdir(parents=True)
    record.write_text(json.dumps({"format": 1, "machine": "xochip", "flags": [7, 9] + [0] * 14}))
    unseen = environment(tmp_path, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    shown = subprocess.check_output([COSMAC, program, "--frames=3", "--dump-memory=400:2"],
                                    env=unseen, text=True, timeout=60)
    assert shown == "0400: 07 09\n"
    assert info(program, home=tmp_path)["machine"] == "xochip" != info(program)["machine"]


def test_the_flow_agrees_with_the_archives_labels(tmp_path):
    archive = corpus("chip8Archive")
    for name, entry in json.loads((archive / "programs.json").read_text()).items():
        (tmp_path / "bare.ch8").write_bytes((archive / f"roms/{name}.ch8").read_bytes())
        assert info(tmp_path / "bare.ch8")["kind"] == entry["platform"], name
