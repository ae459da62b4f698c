"""The debugger, driven through a pipe as a script would."""
import os
import pty
import random
import re
import select
import subprocess
from pathlib import Path

import pytest

from support import COSMAC, ROOT, corpus, environment, headless, run, sound
from xvfb import until

CALLS = """; machine: vip
        load r2, $0EFF
        load r4, caller
        load r5, back
        load r3, main
leave:  sep r3
main:   call outer
second: call skip_text
        db "hi", 0
third:  load r7, count + $1000  ; a mirror
loop:   ldn r7
        adi 1
store:  str r7
        sex r7
send:   out 2
        dec r7
        br loop
outer:  call inner
resume: retn
inner:  ldi 3
        retn
skip_text:
        lda r6
        bnz skip_text
        retn
count:  db 0

        sep r3
caller: sex r2
        ghi r6
        stxd
        glo r6
        stxd
        ghi r3
        phi r6
        glo r3
        plo r6
        lda r6
        phi r3
        lda r6
        plo r3
        br caller - 1
        sep r3
back:   ghi r6
        phi r3
        glo r6
        plo r3
        sex r2
        inc r2
        ldxa
        plo r6
        ldx
        phi r6
        br back - 1
"""

CHIP8 = """ cpu chip8
start:  ld v0, 61
first:  call twice
second: ld i, digits
store:  ld b, v0
stay:   jp stay
twice:  add v0, v0
leave:  ret
digits: db 0, 0, 0
"""

HYBRID = """ cpu chip8
start:  sys native
after:  jp after
        cpu 1802
native: seq
second: req
        sep r4
"""


@pytest.fixture
def debug(tmp_path):
    """Gives what each command printed. Commands are separated by semicolons."""
    def session(source, commands, *arguments, status=0):
        (tmp_path / "a.asm").write_text(source)
        script = "".join(f"print/d 12345\n{command}\n" for command in commands.split("; "))
        done = run("debug", "a.asm", *arguments, stdin=script, cwd=tmp_path, status=status)
        return done.stderr if status else done.stdout.split("12345\n")[1:]
    return session


def places(outputs):
    """The label at which each command stopped."""
    found = (re.search(r"(?:=>|in) \w+ <(.*?)>", output) for output in outputs)
    return [place[1] for place in found if place]


def test_disassemble_takes_a_count_an_end_or_a_size(debug):
    outputs = debug(CALLS, "disassemble loop 3; disassemble loop, store; disassemble loop, +1")
    assert [len(output.splitlines()) for output in outputs] == [3, 2, 1]


def test_next_finish_and_backtrace_know_the_standard_call(debug):
    outputs = debug(CALLS, "next 4; next; next; next; reverse-next; reverse-next; until inner; "
                           "backtrace; finish; finish; reverse-step; step; reverse-until inner; "
                           "reverse-finish")
    assert places(outputs[:7]) == ["leave", "main", "second", "third", "second", "main", "inner"]
    assert re.findall("<(.*?)>", outputs[7])[:3] == ["inner", "outer", "main"]
    assert places(outputs[8:]) == ["resume", "second", "caller+15", "second", "inner", "outer"]


def test_next_goes_over_a_call_from_r0(debug):
    source = "; machine: vip\n load r3, wait\n sep r3\nback: br back\nwait: nop\n sep r0\n"
    assert places(debug(source, "next 2; reverse-step; finish")) == ["back", "wait+1", "back"]


def test_breakpoints(debug):
    outputs = debug(CALLS, "break store if d == 5; continue; print [count]; condition 1; "
                           "ignore 1 2; c; p d; reverse-continue; p d; disable; tbreak a.asm:15; "
                           "c; info breakpoints; delete 1; info b")
    assert [outputs[i] for i in (2, 6, 8)] == ["$04 (4)\n", "$08 (8)\n", "$07 (7)\n"]
    assert "a.asm:15  send: out 2" in outputs[11]
    assert outputs[12].endswith("<store>; hit 4 times; disabled\n")
    assert outputs[14] == "There are no breakpoints.\n"


def test_watchpoints(debug):
    outputs = debug(CALLS, "watch count; c; c; d; rwatch count; c; d; watch port 2; c; d; "
                           "watch r7 if r7.0 > (count & 255); c; d; frame; last-write count; "
                           "p d - [count]; last-write 900")
    assert re.search(r"written, \$01 -> \$02, by \w+ <store>", outputs[2])
    assert re.search(r"read, \$02, by \w+ <send>", outputs[5])
    assert "out 2, $03" in outputs[8]
    assert re.search(r"r7 changed, .* <send>", outputs[11])
    assert places(outputs[14:15]) == ["store"] and outputs[15] == "$01 (1)\n"
    assert outputs[16].startswith("Nothing has written to 0900")


def test_interrupt_dma_and_beam(debug):
    outputs = debug(CHIP8, "frame 2; break interrupt; c; p p; bt; d; break dma; c; d; "
                           "break beam 100 3; c; line; p line; reverse-line; p line; d; frame; map",
                    "-m", "vip")
    assert "frame 2, line 78" in outputs[2] and outputs[3] == "$01 (1)\n"
    assert "(interrupt)" in outputs[4]
    assert "line 80, cycle 11" in outputs[7]
    assert "frame 2, line 100, cycle 3" in outputs[10]
    assert (outputs[12], outputs[14]) == ("$65 (101)\n", "$64 (100)\n")
    assert re.search(r"^ 80-207 efeDDDDDDDDfef", outputs[17], re.M)
    assert re.search(r"^ 78 +\w*I", outputs[17], re.M)


def firmware(which):
    return ["--firmware-dir", corpus("emma_02/data")] if which == "original" else []


@pytest.mark.parametrize("machine, which", [("vip", "own"), ("vip", "original"), ("chip8", "own"),
                                            ("eti660", "original")])
def test_chip8_level(debug, machine, which):
    source = CHIP8.replace("\n", "\n org $600\n", 1) if machine == "eti660" else CHIP8
    outputs = debug(source, "step; step; finish; reverse-step; rs 2; next; next; registers; next; "
                            "x digits 3; last-write digits+1; reverse-until first; set v0 = 4; "
                            "until stay; x digits 3", "-m", machine, *firmware(which))
    assert places(outputs) == ["first", "twice", "second", "leave", "first", "second", "store",
                               "stay", "store", "first", "stay"]
    assert "v0=7A" in outputs[7] and re.search("i=0[26]0E", outputs[7])
    assert outputs[9].endswith(": 01 02 02\n") and outputs[14].endswith(": 00 00 08\n")


@pytest.mark.parametrize("which", ["own", "original"])
def test_into_a_hybrid_and_out(debug, which):
    outputs = debug(HYBRID, "step; step; print q; finish; rs; reverse-finish; next",
                    *firmware(which))
    assert places(outputs) == ["native", "second", "after", "second+1", "start", "after"]
    assert outputs[2] == "$01 (1)\n"


def test_changes_and_keys_are_part_of_the_past(debug):
    source = " cpu chip8\n ld v1, 5\nloop: sknp v1\n add v2, 1\n jp loop\n"
    outputs = debug(source, "frame 2; press 5; frame 2; set v3 = 9; frame; release 5; frame; "
                            "registers; reverse-frame 5; p v2 + v3; frame 5; registers; "
                            "reverse-frame 5; set v4 = 1; frame 5; p v2 + v3", "-m", "chip8")
    assert outputs[7] == outputs[11] and "v3=09" in outputs[7] and "v2=00" not in outputs[7]
    assert outputs[9] == outputs[15] == "$00 (0)\n"


def test_the_beginning_stays_within_reach(debug):
    outputs = debug(CHIP8, "frame 1500; last-write digits; rc; rs", "-m", "chip8")
    assert places(outputs) == ["stay", "store", "start", "start"]
    assert "beginning of the history" in outputs[3]


def test_looking(debug):
    outputs = debug(CALLS, "set [300] = $81, 2; x 300 2; x/1t ram[300]; "
                           "p/x cpu.r[0] + [0301] * 16; parts video; disassemble inner 1; "
                           "list store; display d; stepi")
    assert outputs[1:4] == ["0300: 81 02\n", "0300: 81  #......#\n", "$20\n"]
    assert re.search(r"state +line .*\n(.*\n)* +output +efx", outputs[4])
    assert re.search(r"<inner> +F803 +ldi \$03 +a.asm:20 ", outputs[5])
    assert "  13  store:  str r7\n" in outputs[6]
    assert outputs[8].endswith("1: d = $0E (14)\n")


def test_forms_that_a_gdb_user_types(debug):
    outputs = debug(CALLS, "info display; until store; display/x d; display; info line; "
                           "break loop; delete breakpoints; info breakpoints")
    assert outputs[0] == "There are no displays.\n"
    assert outputs[2] == outputs[3] == "1: d = $01 (1)\n"
    assert places(outputs[4:5]) == ["store"]
    assert outputs[7] == "There are no breakpoints.\n"


def test_a_long_condition_is_kept_whole(debug):
    condition = " || ".join(f"[count] == {n}" for n in range(100, 108))
    assert debug(CALLS, f"break store if {condition}")[0].endswith(f" if {condition}\n")


def test_a_binary_gets_labels_from_its_flow_or_a_file(tmp_path):
    (tmp_path / "a.asm").write_text(CALLS)
    run("asm", "a.asm", "-o", "a.bin", "-s", "a.sym", cwd=tmp_path)
    script = "until 19\nsymbol-file a.sym\nuntil inner\n"
    assert places(run("debug", "a.bin", stdin=script, cwd=tmp_path).stdout.split("\n")) == [
        "start", "sub_0019", "inner"]


@pytest.mark.parametrize("command, message", [
    ("brek", 'did you mean "break"'), ("re", "could be reverse-continue"),
    ("break stroe", 'did you mean "store"'), ("break b.asm:3", 'no source is named "b.asm"'),
    ("break store if $d == 5", "write d for the register"), ("set d = 256", "does not fit in d"),
    ("break :999", "nothing is assembled"), ("break 10000", "beyond FFFF"),
    ("watch", "usage: watch"), ("step 0", "not from 1"), ("continue now", "more than"),
    ("delete 7", "no breakpoint 7"), ("print (1", "needs a ')'"), ("print " + "(" * 99, "nested"),
    ("print video.nit", 'did you mean "int"'), ("set 1 = 2", "only a register"),
    ("set [0] = 256", "does not fit"), ("press G", 'no key "G"'), ("finish", "no call"),
    ("x ram[1000]", "ends at FFF"), ("parts vido", 'did you mean "video"'),
])
def test_a_bad_command_fails_a_script(debug, command, message):
    assert message in debug(CALLS, command, status=1)


def test_nothing_hangs_a_script(debug):
    assert "nothing has woken" in debug("; machine: vip\n idl\n", "step")[0]
    assert "in 3600 frames" in debug(CHIP8, "continue", "-m", "chip8")[0]


def test_a_halted_program_can_be_gone_back_over(tmp_path):
    (tmp_path / "a.asm").write_text(" cpu chip8\nstart: ld v0, 1\nbad: ret\n")
    done = run("debug", "-m", "chip8", tmp_path / "a.asm", stdin="c\nrs\nrs\n", status=1)
    assert places(done.stdout.split("\n"))[-2:] == ["bad", "start"]


def wandering(seed):
    moves = ["step 40", "next 3", "stepi 90", "frame", "line 70", "continue", "reverse-step 3",
             "reverse-stepi 2", "reverse-frame", "reverse-continue", "reverse-next",
             "last-write 300", "registers", "map", "parts cpu", "screen"]
    generator = random.Random(seed)
    return "\n".join(["awatch 200 4000 if cycle % 997 == 0", "break beam 1", "frame 4",
                      *generator.choices(moves, k=30), "delete", "frame 9", "reverse-frame 4", ""])


@pytest.mark.parametrize("arguments", [
    "comet --press 5@3+4", "prism", "serpent --press A5@3+4", "pixie", "-m tv970",
    "-m hd46505", "-m vip game.asm --press 5@4+3", "-m xochip game.asm --press 5@4+3"])
def test_debugging_changes_no_result(tmp_path, arguments):
    (tmp_path / "game.asm").write_text(
        " cpu chip8\n ld v2, 5\nloop: rnd v0, 63\n ld f, v0\n drw v0, v0, 5\n sknp v2\n ld st, v2\n"
        " ld i, $300\n ld b, v0\n jp loop\n")
    words = [*arguments.split(), "--hash", "--dump-memory", "300:40"]
    plain = headless(40, *words, cwd=tmp_path).stdout
    debugged = run("debug", "--headless", "--frames", 40, *words, stdin=wandering(arguments),
                   cwd=tmp_path).stdout
    assert debugged.endswith(plain) and "Breakpoint 2: frame" in debugged


def test_trace_and_profile(tmp_path):
    (tmp_path / "a.asm").write_text("fast: ldi 9\n.on: smi 1\n bnz .on\nslow: lbr slow\n")
    plain = headless(2, "a.asm", "--hash", cwd=tmp_path).stdout
    assert plain == headless(2, "a.asm", "--hash", "--trace", "trace", "--cycle-profile", "profile",
                             cwd=tmp_path).stdout
    trace = (tmp_path / "trace").read_text().splitlines()
    start = next(i for i, line in enumerate(trace) if line.endswith(" fast"))
    stamps = [int(line.split()[0]) for line in trace[start:start + 22]]
    assert [b - a for a, b in zip(stamps, stamps[1:])] == [2] * 19 + [3, 3]
    assert re.search(r"0002  FF01 +smi \$01 +d=09 ", trace[start + 1])
    rows = {row.split(None, 2)[2]: int(row.split()[0])
            for row in (tmp_path / "profile").read_text().splitlines()[1:]}
    assert rows["fast"] == 38 and rows["in all"] == int(trace[-1].split()[0]) + 2
    assert "absent" in headless(1, "comet", "--trace", tmp_path / "absent/trace", status=1).stderr


def test_a_terminal_has_completion_history_and_ctrl_c(tmp_path):
    (tmp_path / "a.asm").write_text(CALLS)
    ours, theirs = pty.openpty()
    process = subprocess.Popen(["setsid", "--ctty", "--wait", COSMAC, "debug", "a.asm"],
                               stdin=theirs, stdout=theirs, stderr=theirs, cwd=tmp_path,
                               env=environment(tmp_path, TERM="xterm"))

    def exchange(typed, expected):
        os.write(ours, typed.encode())
        seen = ""
        while not re.search(expected, seen, re.S):
            assert select.select([ours], [], [], 20)[0], seen
            seen += os.read(ours, 4096).decode(errors="replace")

    def wait_until_it_reads():
        """Until then libedit misses a signal, and the terminal may echo what it has not read."""
        until(lambda: ") S " in Path(f"/proc/{process.pid}/stat").read_text(), "a wait for keys")

    try:
        exchange("", r"\(cosmac\)")
        exchange("unt\tinn\t\r", r"<inner> .*\(cosmac\)")
        exchange("step\r", r"<inner\+2>.*\(cosmac\)")
        exchange("\r", r"<back>.*\(cosmac\)")
        exchange("\x10\r", r"<back\+1>.*\(cosmac\)")
        exchange("half a line", "line")
        wait_until_it_reads()
        exchange("\3", r"\(cosmac\)")
        wait_until_it_reads()
        exchange("continue\r", r"continue\r?\n")
        exchange("\3", r"\(cosmac\)")
        os.write(ours, b"quit\r")
        assert process.wait(20) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)
    assert "step" in (tmp_path / ".local/share/cosmac/debug-history").read_text()


def test_the_tutorial(tmp_path):
    page = (ROOT / "docs/tutorial-debugging.md").read_text()
    source, transcript, change = ("".join(re.findall(f"```{kind}\n(.*?)```", page, re.S))
                                  for kind in ("asm", "console", "diff"))
    path = tmp_path / "lives.asm"
    path.write_text(source)
    assert not sound(20, path).any()

    command = re.compile(r"^\(cosmac\) (.*\n)", re.M)
    said = run("debug", path, stdin="".join(command.findall(transcript))).stdout
    assert said.split("\n", 1)[1] == command.sub("", transcript)

    old, new = ("".join(re.findall(f"^[{sign}](.*\n)", change, re.M)) for sign in "-+")
    path.write_text(source.replace(old, new))
    assert sound(20, path).std() > 1000
