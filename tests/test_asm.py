"""The assembler: its language, its files and its refusals."""
import pytest

from support import assemble, corpus, memory, run


def assembled(folder, source):
    return assemble(folder, source).read_bytes().hex(" ").upper()


def refusal(folder, source):
    (folder / "bad.asm").write_text(source)
    message = run("asm", "bad.asm", "-o", "bad.bin", status=1, cwd=folder).stderr
    assert not (folder / "bad.bin").exists()
    return message


LANGUAGE = {
    "hex": (" db $1F, 0x1f, #1F, 1Fh, 0FFH, FFH, &H1F, H'1F', X'1F', H'1F",
            "1F 1F 1F 1F FF FF 1F 1F 1F 1F"),
    "other bases": (" db %1010_0101, 0b101, 101b, B'101', 17o, 17q, 31d, 010, 0Bh",
                    "A5 05 05 05 0F 0F 1F 0A 0B"),
    "strings": (r""" db "a;b", 'it''s', 'A'+1, "\n\x41\101", '\', T'OK'""",
                "61 3B 62 69 74 27 73 42 0A 41 41 5C 4F 4B"),
    "halves": ("x = $1234\n db high(x), >x, A.1(x), x.1, [x].1, low x, <x, A.0(x), x.0, H(x)",
               "12 12 12 12 12 34 34 34 34 12"),
    "high takes a sum": (" db high $12FF + 1, high($12FF) + 1", "13 13"),
    "operators": (" db 2+3*4, (2+3)*4, 7/2, 7%4, 1<<4|1, 6&3==2, -1, ~1, !5, 1<2&&2<=2",
                  "0E 14 03 03 11 01 FF FE 00 01"),
    "A18 operators": (" db NOT %11110000 XOR %00001010, HIGH 1234H SHL 1, 1 + 1 SHL 2\n"
                      " dw 1 EQ 2 SHR 1, NOT (1 = 1), NOT 0FFFFH, 1 >< 2 AND 2 => 2",
                      "05 24 05 FF FF 00 00 00 00 00 01"),
    "here": (" org $10\n db $, *, .\n br $", "10 10 10 30 13"),
    "registers": ("sp = r2\n inc sp\n inc RA\n inc r10\n inc 10\n inc a", "12 1A 1A 1A 1A"),
    "aliases": ("x bpz x\n bge x\n bm x\n bl x\n rshr\n rshl\n nbr\n nbr x\n nlbr x",
                "33 00 33 00 3B 00 3B 00 76 7E 38 38 00 C8 00 00"),
    "A18 shorthands": (" LOAD R7, 1234H\n CALL 0102H\n RETN", "F8 12 B7 F8 34 A7 D4 01 02 D5"),
    "1805": (" CPU 1805\n RLDI 7, 1234H\n SRET 6\n DSAV", "68 C7 12 34 68 96 68 76"),
    "A18 data": (' BYTE -2,,1\n WORD ,102H\n TEXT "a" "b"\n FILL 7, 2\n BLK 1\n DB 0\n END\n ?',
                 "FE 00 01 00 00 01 02 61 62 07 07 FF 00"),
    "asmx data": (' .drw $1234\n ascic "ab"\n hex 01 0203\n ds 2, 9\n asciz "c"',
                  "34 12 02 61 62 01 02 03 09 09 63 00"),
    "asmx strings": (' * note\n fcc /a;/,0\n dw "abc"', "61 3B 00 61 62 63 00"),
    "segments": (" db v\n seg.u ram\n org $80\n db 1\nv db 2\n seg\n db 3", "81 03"),
    "alignment": (" db 1\n align 4, 0\nx even\n db x", "01 00 00 00 04"),
    "phase": (" nop\n phase $8000\nx lbr x\n dephase\n db $", "C4 C0 80 00 04"),
    "comments": ("* one\n.. two\n ldi 1 .. three\n ldi 2;four", "F8 01 F8 02"),
    "first column": ("seq\nskip\nadd ldi 1\n br skip\n br add\nreq", "7B F8 01 30 01 30 01 7A"),
    "letter case": ("Abc = 1\nab = 2\nAB = 3\n db ABC, ab, AB", "01 02 03"),
    "local labels": ("a:\n.x: br .x\nb:\n.x: br .x\n@y br a.x", "30 00 30 02 30 00"),
    "looking ahead": (" ds size, 0\n db last\nsize = two\ntwo = 2\nlast", "00 00 03"),
    "variables": ("n set 1\n db n\nn := n + 1\n db n", "01 02"),
    "conditionals": (" if 0\n if 1\n db 1\n else\n db 2\n endif\n elseif 1\n db 3\n else\n db 4\n"
                     " endi\n#define X\n#ifdef X\n db 5\n#endif\n if ..undef Y\n db 6\n endif",
                     "03 05 06"),
    "macros": ("m macro a, b\n.l: db a, \\2, \\0, 'a'\n br .l\n endm\n m 1, (2)\n m ',', 4",
               "01 02 02 61 30 00 2C 04 02 61 30 06"),
    "macro names": ("m macro n\nx##n db n\nl\\? db 0\n endm\n m 1\n m 2\n db x2",
                    "01 00 02 00 02"),
    "recursion": (" macro m n\n if (n) == 0\n exitm\n endif\n db n\n m n-1\n endm\n m 3",
                  "03 02 01"),
    "repeats": (" rept 2, i\n rept 2, j\n db i*16+j\n endr\n endr", "00 01 10 11"),
    "branch from a page's last byte": (" org $FF\n br $100", "30 00"),
    "CHIP-8": (" cpu chip8\nx = va\ngo: ld x, -1\n ld x, vb\n ld i, go\n drw x, v1, 5\n ld [i], x\n"
               " ld x, k\n shr x\n jp v0, go\n se x, 1\n sne x, v2\n ld b, x\n sys $300",
               "6A FF 8A B0 A2 00 DA 15 FA 55 FA 0A 8A A6 B2 00 3A 01 9A 20 FA 33 03 00"),
    "later CHIP-8": (" cpu chip8\n high\n scd 3\n ld hf, v1\n ld i, long $1234\n plane 3\n"
                     " save v1, v2\n pitch v4", "00 FF 00 C3 F1 30 F0 00 12 34 F3 01 51 22 F4 3A"),
}


@pytest.mark.parametrize("name", LANGUAGE)
def test_language(tmp_path, name):
    source, expected = LANGUAGE[name]
    assert assembled(tmp_path, source) == expected


def test_every_mnemonic_against_the_data_sheet_table(tmp_path):
    rows = {
        0x30: "br+ bq+ bz+ bdf+ b1+ b2+ b3+ b4+ skp bnq+ bnz+ bnf+ bn1+ bn2+ bn3+ bn4+",
        0x70: "ret dis ldxa stxd adc sdb shrc smb sav mark req seq adci+ sdbi+ shlc smbi+",
        0xC0: "lbr++ lbq++ lbz++ lbdf++ nop lsnq lsnz lsnf lskp lbnq++ lbnz++ lbnf++ lsie lsq lsz "
              "lsdf",
        0xF0: "ldx or and xor add sd shr sm ldi+ ori+ ani+ xri+ adi+ sdi+ shl smi+",
    }
    lines = {"idl": [0x00], "irx": [0x60], "out 7": [0x67], "inp 1": [0x69]}
    for first, row in rows.items():
        for code, word in enumerate(row.split(), first):
            lines[word.replace("++", "+").replace("+", " 0")] = [code] + [0] * word.count("+")
    for high, word in enumerate("ldn inc dec - lda str - - glo ghi plo phi - sep sex".split()):
        if word != "-":
            lines[f"{word} rb"] = [high << 4 | 11]
    source = "".join(f" {line}\n" for line in lines)
    assert list(assemble(tmp_path, source).read_bytes()) == sum(lines.values(), [])


REFUSALS = [
    (" nop\n br far\n org $100\nfar", "bad.asm:2: error: the short branch leaves its page"),
    (" org $FF\nx br x", "can reach 0100-01FF, but not 00FF"),
    ("start: br strat", '"strat" is not defined; did you mean "start"?'),
    ("a: nop\na: nop", 'bad.asm:2: error: "a" is already defined, at bad.asm:1'),
    (" ldi 256", "does not fit in a byte"),
    (" ldi 1 2", 'expected the end of the line, not "2"'),
    (" ldi 12x", 'not "12x"'),
    (" ldi", "expected a number or a name"),
    (" ldn r0", "ldn r0"),
    (" out 0", "a port is from 1 to 7"),
    (" inc 16", "a register is from 0 to 15"),
    (" cls", "cpu chip8"),
    (" cpu chip8\n drw v0, 1", "drw vX, vY, N"),
    (" cpu chip8\n jp $1000", "does not fit in NNN"),
    (" db 1/0", "division by zero"),
    (' db "open', "no closing quote"),
    (" nop\n if 1", 'bad.asm:2: error: this "if" has no "endif"'),
    (" endif", 'has no "if"'),
    (" nop\nm macro\n nop", 'bad.asm:2: error: this block has no "endm"'),
    ("m macro\n ldi 999\n endm\n m", "(in m, used at bad.asm:4)"),
    (' assert 1 > 2, "too big"', "assertion failed: too big"),
    (" org $FFFF\n dw 0", "passes address FFFF"),
    (" ds x + 1\nx db 0", 'bad.asm:2: error: the value of "x" depends on itself'),
    ("x = y\ny = x\n db x", '"y" is not defined'),
    (' include "absent.inc"', "bad.asm:1: error: absent.inc"),
    (' include "bad.asm"', "nested more than 64 deep"),
    ("m macro\n m\n m\n endm\n m", "nested more than 64 deep"),
    ("m macro a\n m a a a a a a a a\n endm\n m 1", "longer than 4096"),
    (" rept 60000\n rept 60000\n endr\n endr", "the source grows"),
    (" rept 60000\n org 0\n ds 60000, 0\n endr", "the source grows"),
    (" db " + "(" * 200, "nested more than 64 deep"),
    (" if 1\n" * 200, "nested more than 64 deep"),
    ("<!DOCTYPE html>\n<html></html>", "bad.asm: this is a web page"),
    ("; nothing", "makes no bytes"),
    (" bad\n" * 25, "and 15 more errors"),
]


@pytest.mark.parametrize("source, message", REFUSALS, ids=[message for _, message in REFUSALS])
def test_refusal(tmp_path, source, message):
    assert message in refusal(tmp_path, source)


def test_warnings(tmp_path):
    (tmp_path / "a.asm").write_text(" ldi 1   load one\n org 0\n nop\n")
    warnings = run("asm", "a.asm", "-o", "a.bin", cwd=tmp_path).stderr.splitlines()
    assert warnings[0].startswith("a.asm:1: warning: the rest of the line is taken as a comment")
    assert warnings[1] == "a.asm:3: warning: this overwrites what is already at 0000"


def test_includes_are_named_from_their_includer_in_any_case(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/one.inc").write_text(' db 1\n incbin "TWO.BIN"\n')
    (tmp_path / "lib/two.bin").write_bytes(b"\0\2")
    assert assembled(tmp_path, "include lib\\One.inc\n db 3") == "01 00 02 03"


@pytest.mark.parametrize("encoding, end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                           ("latin-1", "\r")])
def test_sources_as_editors_save_them(tmp_path, encoding, end):
    (tmp_path / "a.asm").write_bytes(f"x:\u00a0ldi 1 ; café{end} br x{end}\x1a".encode(encoding))
    run("asm", tmp_path / "a.asm", "-o", tmp_path / "a.bin")
    assert (tmp_path / "a.bin").read_bytes() == b"\xF8\1\x30\0"


def test_hex_and_cartridge(tmp_path):
    source = "; title: Tiny\n org $400\n db 1, 2\n org $C00\n db 3\n"
    assert assemble(tmp_path, source, "a.hex").read_text().split() == [
        ":020400000102F7", ":010C000003F0", ":00000001FF"]
    cartridge = assemble(tmp_path, source, "a.ST2").read_bytes()
    assert cartridge[:6] + cartridge[32:37] + cartridge[64:67] == b"RCA2\3\1Tiny\0\4\14\0"
    assert cartridge[256:] == b"\1\2".ljust(256, b"\xFF") + b"\3".ljust(256, b"\xFF")


def test_listing_symbols_and_defines(tmp_path):
    (tmp_path / "a.asm").write_text("m macro\n ldi N\n endm\n org $10\ngo: m\n.t db 1,2,3,4,5\n")
    listing = run("asm", "a.asm", "-DN=7", "-l", "-", "-s", "a.sym", cwd=tmp_path).stdout
    rows = [" ".join(line.split()) for line in listing.splitlines()]
    assert rows[5:9] == ["5 go: m", "0010 F8 07 5+ ldi N", "0012 01 02 03 04 6 .t db 1,2,3,4,5",
                         "0016 05"]
    assert assembled(tmp_path, ' include "a.sym"\n db N, go, go.t') == "07 10 12"


def test_the_source_is_never_overwritten(tmp_path):
    (tmp_path / "a.asm").write_text(" nop\n")
    refused = run("asm", "a.asm", "-o", "./a.asm", status=1, cwd=tmp_path)
    assert "part of the source" in refused.stderr
    assert (tmp_path / "a.asm").read_text() == " nop\n"


def test_a_source_runs_as_its_header_says(tmp_path):
    (tmp_path / "a.asm").write_text("; machine: vip\n; options: ram=32K\n"
                                    " load r7, $7000\n ldi 42\n str r7\n br $\n")
    assert memory(3, 0x7000, 1, tmp_path / "a.asm") == b"\x2A"
    assert memory(3, 0x0000, 1, tmp_path / "a.asm") == b"\xF8"  # which 4K would mirror


def test_a_chip8_source_runs(tmp_path):
    (tmp_path / "a.asm").write_text(" cpu chip8\n ld v0, 123\n ld i, $300\n ld b, v0\n jp $\n")
    assert memory(10, 0x300, 3, tmp_path / "a.asm") == b"\1\2\3"


def hex_bytes(lines, skip):
    """The bytes by address of Intel HEX (skip 1) or S-records (skip 0)."""
    records = [bytes.fromhex(line) for line in lines]
    return {(record[1] << 8 | record[2]) + i: byte
            for record in records for i, byte in enumerate(record[3 + skip:-1])}


@pytest.mark.parametrize("game", "Asteroids Berzerk Combat Hockey Invaders Kaboom Pacman "
                                 "Scramble".split())
def test_studio2_games(tmp_path, game):
    source = corpus(f"studio2-games/Games/{game}/{game.lower()}.asm")
    assert not run("asm", source, "-o", tmp_path / "game.hex").stderr
    if game in ("Combat", "Hockey"):  # their sources changed after their binaries were made
        return
    ours = hex_bytes((line[1:] for line in (tmp_path / "game.hex").read_text().split()), 1)
    records = [line[2:] for line in source.with_suffix(".asm.s9").read_text().split()]
    assert ours == hex_bytes(records, 0)
    # The author's converter also stored each record's checksum, which stays where a gap follows.
    checksums = {int(record[2:6], 16) + len(record) // 2 - 4: int(record[-2:], 16)
                 for record in records}
    expected = bytes({**checksums, **ours}.get(address, 0xFF) for address in range(0x400, 0x1000))
    assert source.with_suffix(".asm.bin").read_bytes() == expected


def test_a_cartridge_leaves_the_firmware_alone(tmp_path):
    (tmp_path / "a.asm").write_text(" org $400\n db 1\n org $FF\n db 0\n")
    assert "left out the bytes from 00FF" in run("asm", "a.asm", "-o", "a.st2", cwd=tmp_path).stderr
    assert (tmp_path / "a.st2").read_bytes()[64:66] == b"\4\0"
