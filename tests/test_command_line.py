"""Options, exit statuses and the files that a run writes."""
import json
import os
import signal
import subprocess
import time
import wave

import pytest
from PIL import Image

from support import COSMAC, environment, headless, memory, run

GAME = "games/comet"


@pytest.mark.parametrize("arguments, message", [
    (["--framse", "3"], "did you mean --frames"),
    (["--frames"], "--frames needs N"),
    (["--frames", "-1"], '"-1"'),
    (["--press", "5"], "KEY@FRAME+FRAMES"),
    (["--poke", "300=100"], "ADDR=BYTE"),
    (["--dump-memory", "FFFF:2"], "ADDR:LENGTH"),
    (["--set", "ram"], "NAME=VALUE"),
    (["--headless"], "needs a file"),
    (["a.ch8", "b.ch8"], "b.ch8"),
    (["check"], "a file is needed"),
    (["chek", "x.json"], 'did you mean "check"'),
    (["machine", "--json"], 'did you mean "machines"'),
    (["ams", "x.asm", "-o", "x.bin"], 'did you mean "asm"'),
])
def test_a_wrong_call_is_status_2(arguments, message):
    done = run(*arguments, status=2)
    assert message in done.stderr and not done.stdout


@pytest.mark.parametrize("arguments, message", [
    (["-m", "vipp"], 'did you mean "vip"'),
    (["-m", "vp590"], "--with"),
    (["-m", "vip", "--with", "studio2"], "not an add-on"),
    (["-m", "vip", "--set", "ram=3K"], "2K, 4K, 32K"),
    (["-m", "vip", "--set", "rom=4K"], 'did you mean "ram"'),
    (["-m", "vip", "--press", "G@1+1"], 'no key "G"'),
    (["-m", "vip", "--wav", "/no/such/folder/x.wav"], "/no/such/folder/x.wav"),
    (["-m", "comx35-pal"], "062328361629019ceed9375afac18e2b7849ce47"),
])
def test_a_failed_run_is_status_1(arguments, message):
    assert message in headless(1, *arguments, status=1).stderr


@pytest.mark.parametrize("name, contents, message", [
    ("missing.ch8", None, "No such file"),
    ("empty.ch8", b"", "empty"),
    ("large.ch8", b"\x12\x00" * 2000, "too large"),
    ("large.bin", b"\x30\x80" * 2100, "too large"),
    ("huge.ch8", b"\x12\x00" * 40000, "too large"),
    ("notes.pdf", b"%PDF-1.4\n\xff\x00", ""),
], ids=["missing", "empty", "large", "large-raw", "huge", "unknown"])
def test_a_bad_file_gets_one_message_that_names_it(name, contents, message, tmp_path):
    if contents is not None:
        (tmp_path / name).write_bytes(contents)
    error = headless(1, "-m", "vip", tmp_path / name, status=1).stderr
    assert name in error and message in error and error.count("\n") == 1


def test_a_file_named_nearly_as_a_command_is_played(tmp_path):
    headless(1, GAME, "--save-state", tmp_path / "chek")
    run("chek", "--headless", "--frames", 1, cwd=tmp_path)


def test_options_go_before_or_after_the_file():
    assert headless(9, "--hash", "--seed=4", GAME).stdout == \
        run(GAME, "--seed", "4", "--hash", "--frames=9", "--headless").stdout


def test_the_seed_decides_the_random_numbers(tmp_path):
    (tmp_path / "dice.ch8").write_bytes(bytes.fromhex("C0FF C1FF C2FF C3FF A300 F355 120C"))
    for machine in ("vip", "chip8"):
        throws = [memory(9, 0x300, 4, "-m", machine, "--seed", seed, tmp_path / "dice.ch8")
                  for seed in (1, 1, 2)]
        assert throws[0] == throws[1] != throws[2]


def test_the_hash_covers_sound_and_every_frame(tmp_path):
    programs = ["1200", "6004 F018 1204", "F029 D005 D005 1206"]
    for number, code in enumerate(programs):
        (tmp_path / f"{number}.ch8").write_bytes(bytes.fromhex(code))
    assert len({headless(30, "--hash", path).stdout for path in tmp_path.iterdir()}) == 3


def test_screenshot_and_gif_have_the_right_shape_and_length(tmp_path):
    headless(300, GAME, "--screenshot", tmp_path / "s.png", "--gif", tmp_path / "g.gif",
             "--press", "6@60+5")
    with Image.open(tmp_path / "s.png") as shot, Image.open(tmp_path / "g.gif") as gif:
        assert shot.width == 2 * shot.height and gif.width == 2 * gif.height
        delays = [gif.seek(frame) or gif.info["duration"] for frame in range(gif.n_frames)]
        assert sum(delays) == pytest.approx(5000, abs=30) and min(delays) >= 20 < len(delays)
        assert gif.convert("L").resize(shot.size, Image.NEAREST).tobytes() == \
            shot.convert("L").tobytes()


def test_ctrl_c_leaves_the_recordings_so_far(tmp_path):
    process = subprocess.Popen(
        [COSMAC, "--headless", GAME, "--wav=a.wav", "--gif=a.gif", "--record=a.rec"],
        cwd=tmp_path, env=environment(tmp_path), stderr=subprocess.DEVNULL)
    while not any(path.stat().st_size > 100000 for path in tmp_path.iterdir()):
        assert process.poll() is None
        time.sleep(0.01)
    process.send_signal(signal.SIGINT)
    assert process.wait(30) == 0
    run("--headless", "--replay", "a.rec", "--wav", "b.wav", cwd=tmp_path)
    with wave.open(str(tmp_path / "a.wav")) as sound, Image.open(tmp_path / "a.gif") as gif:
        assert sound.getnframes() > 10000 and gif.n_frames >= 1
    assert (tmp_path / "a.wav").read_bytes() == (tmp_path / "b.wav").read_bytes()


@pytest.mark.parametrize("option", ["wav", "gif", "screenshot", "save-state", "record"])
def test_a_full_disk_leaves_the_earlier_file(option, tmp_path):
    (tmp_path / "out").write_text("earlier")
    done = subprocess.run(["prlimit", "--fsize=600", COSMAC, "--headless", "--frames=99", GAME,
                           f"--{option}=out"], cwd=tmp_path, env=environment(tmp_path),
                          capture_output=True, text=True)
    assert done.returncode == 1 and "out: cannot write" in done.stderr
    assert os.listdir(tmp_path) == ["out"] and (tmp_path / "out").read_text() == "earlier"


def test_every_result_that_is_lost_is_named():
    done = headless(9, GAME, "--screenshot=/dev/full", "--save-state=/dev/./full", status=1)
    assert "/dev/full: cannot write" in done.stderr and "/dev/./full: cannot write" in done.stderr


@pytest.mark.parametrize("room", [150000, 150001])
def test_a_full_disk_leaves_the_sound_and_the_animation_so_far(room, tmp_path):
    for kind in "wav", "gif":
        for kept in f"a.{kind}", f"a-part1.{kind}":
            done = subprocess.run(
                ["prlimit", f"--fsize={room}", COSMAC, "--headless", "--frames=99999",
                 "demos/ascent", f"--{kind}=a.{kind}"],
                cwd=tmp_path, env=environment(tmp_path), capture_output=True, text=True)
            assert done.returncode == 1 and done.stderr.endswith(f"so far is in {kept}\n")
    assert len(os.listdir(tmp_path)) == 4
    with wave.open(str(tmp_path / "a.wav")) as sound, Image.open(tmp_path / "a.gif") as gif:
        assert len(sound.readframes(room)) == 2 * sound.getnframes() > room - 100
        assert gif.n_frames > 5 and all(gif.seek(i) or gif.load() for i in range(gif.n_frames))
    assert (tmp_path / "a.gif").read_bytes().endswith(b"\0;")


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write any file")
def test_a_read_only_file_is_not_replaced(tmp_path):
    (tmp_path / "s").write_text("earlier")
    (tmp_path / "s").chmod(0o444)
    assert "s: cannot write" in headless(1, GAME, "--save-state", tmp_path / "s", status=1).stderr
    assert (tmp_path / "s").read_text() == "earlier"


def test_two_results_cannot_go_to_one_file(tmp_path):
    done = headless(1, GAME, "--screenshot=a.png", "--raster=a.png", cwd=tmp_path, status=1)
    assert "a.png" in done.stderr and not os.listdir(tmp_path)


@pytest.mark.parametrize("option", ["wav", "gif", "raster", "save-state", "record", "trace"])
def test_no_output_takes_the_place_of_the_program(option, tmp_path):
    program = tmp_path / "game.ch8"
    program.write_bytes(b"\x12\x00")
    assert "game.ch8" in headless(1, program, f"--{option}", program, status=1).stderr
    assert program.read_bytes() == b"\x12\x00"


def test_a_state_can_be_saved_over_the_one_that_was_loaded(tmp_path):
    headless(20, GAME, "--save-state", tmp_path / "s")
    headless(20, "--load-state", tmp_path / "s", "--save-state", tmp_path / "s")
    assert memory(0, 0, 0x1000, tmp_path / "s") == memory(40, 0, 0x1000, GAME)


def test_machines_says_which_can_start():
    listed = {entry["name"]: entry for entry in json.loads(run("machines", "--json").stdout)}
    assert (listed["vip"]["kind"], listed["vip"]["ready"]) == ("machine", True)
    assert (listed["vp590"]["kind"], listed["vp590"]["ready"]) == ("addon", True)
    assert not listed["tmc600"]["ready"] and not listed["vp700"]["ready"]
    assert all(name in run("machines").stdout for name in ("vip", "vp590", "lacks firmware"))
