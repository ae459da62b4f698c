"""Program files: every format, as people save it, and one clear error for what is not one."""
import json
import zipfile

import pytest

from support import corpus, headless, memory, run

# Draws a digit and waits. Long enough for its flow alone to show that it is CHIP-8.
CODE = bytes.fromhex("00E0 6A02 6B0C 6C3F 6007 F029 DAB5 2214 7001 1212 6D01 00EE")
WORDS = CODE.hex(" ", 2).upper().split()


def record(address, data, kind=0, checksum=None):
    body = bytes([len(data), address >> 8, address & 255, kind]) + data
    return f":{body.hex().upper()}{checksum or f'{-sum(body) & 255:02X}'}\n"


END = record(0, b"", 1)
INTEL = record(0x200, CODE[:16]) + record(0x210, CODE[16:]) + END
TEXTS = {
    "intel": INTEL,
    "intel with a title, a base and prose": "Digit\n" + record(0, b"\0\0", 4) + INTEL + "Bye.\n",
    "intel backwards": record(0x210, CODE[16:]) + record(0x200, CODE[:16]) + END,
    "spaced": f":0200 {CODE[:16].hex(' ')}\n:0210 {CODE[16:].hex(' ')}\n*0000\n",
    "rca": f"\f!M\n0200 ; .. TOP\n0200 {CODE[:6].hex()}; 0001 ADD\n0206 {CODE[6:].hex(' ', 2)}",
    "words": " ".join(WORDS),
    "a word a line": "\n".join(WORDS),
    "words under a title": "Digit, by A. Reader\n\n" + " ".join(WORDS[:8]) + " ; set up\n"
                           + " ".join(WORDS[8:]),
    "addresses": f"0200 {' '.join(WORDS[:8])}\n0210 {' '.join(WORDS[8:])}\n",
    "short addresses": f"200: {' '.join(WORDS[:8])}\n210: {' '.join(WORDS[8:])}\n",
    "remarks": "".join(f"{0x200 + 2 * n:04X}  {word}  Add V0 to it\n"
                       for n, word in enumerate(WORDS)),
    "octo's dump": ", ".join(f"0x{byte:02X}" for byte in CODE),
}
SAVED_AS = {
    "plain": lambda text: text.encode(),
    "windows": lambda text: b"\xEF\xBB\xBF" + text.replace("\n", "\r\n").encode() + b"\x1A",
    "utf-16": lambda text: text.lower().encode("utf-16"),
    "old mac": lambda text: text.replace("\n", " \r").encode(),
}


@pytest.fixture
def file(tmp_path):
    def write(name, contents):
        (tmp_path / name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return tmp_path / name
    return write


@pytest.fixture
def archive(tmp_path):
    def write(members):
        with zipfile.ZipFile(tmp_path / "games.zip", "w", zipfile.ZIP_DEFLATED) as made:
            for name, contents in members.items():
                made.writestr(name, contents)
        return tmp_path / "games.zip"
    return write


def info(path):
    return json.loads(run("info", "--json", path).stdout)


def refusal(path):
    message = headless(1, path, status=1).stderr
    assert path.name in message
    return message


def cartridge(count, pages, blocks, title=b""):
    header = b"RCA2" + bytes([count]) + bytes(27) + title.ljust(32, b"\0") + bytes(pages)
    return header.ljust(256, b"\0") + b"".join(bytes([n + 1]) * 256 for n in range(blocks))


@pytest.mark.parametrize("saved_as", SAVED_AS)
@pytest.mark.parametrize("form", TEXTS)
def test_hex_text_loads_as_chip8(file, form, saved_as):
    path = file("digit.txt", SAVED_AS[saved_as](TEXTS[form]))
    done = headless(1, path, "--dump-memory", f"200:{len(CODE) + 1:X}")
    assert (bytes.fromhex(done.stdout.split(":")[1]), done.stderr) == (CODE + b"\0", "")


def test_a_bad_checksum_is_a_warning_with_its_line(file):
    path = file("digit.hex", record(0x200, CODE[:16]) + record(0x210, CODE[16:], 0, "00") + END)
    assert "line 2: the checksum is 00" in headless(1, path).stderr
    assert memory(1, 0x200, len(CODE), path) == CODE


def test_a_checksum_written_as_100_is_no_fault(file):
    assert not headless(1, file("a.hex", record(0, b"\x30\xCE", 0, "100") + END)).stderr


def test_a_word_missing_from_a_listing_is_a_warning(file):
    text = f"0200 {' '.join(WORDS[:7])}\n0210 {' '.join(WORDS[8:])}\n"
    assert "line 2 starts at 0210" in headless(1, file("digit.txt", text)).stderr


@pytest.mark.parametrize("name, contents, phrase", [
    ("a.ch8", b"", "empty"),
    ("a.ch8", bytes(range(256)) * 257, "too large"),
    ("a.ch8", "\n<!DOCTYPE html>\n<html><body>pong.ch8</body></html>", "web page"),
    ("a.zip", "<html><head><title>404</title></head></html>", "web page"),
    ("a.ch8", ": main\n  loop again\n", "Octo source"),
    ("a.ch8", "version https://git-lfs.example/spec/v1\nsize 246\n", "git lfs pull"),
    ("a.ch8", "Press five to start the game.\n", "this is text"),
    ("a.ch8", b"GIF89a" + bytes(40), "GIF"),
    ("a.dat", bytes(range(255, 0, -1)), "name it .ch8"),
    ("a.st2", bytes(range(255, 0, -1)), "header is missing"),
    ("a.st2", cartridge(3, [4, 5], 0), "cut short"),
    ("a.st2", cartridge(1, [4], 1), "counts 1 blocks"),
    ("a.zip", b"PK\3\4" + bytes(60), "damaged"),
    ("a.hex", INTEL[:60], "line 2: the record is cut short"),
    ("a.hex", INTEL.replace("7001", "7O01"), "line 2"),
    ("a.hex", record(0xFFFF, b"ab"), "past address FFFF"),
    ("a.hex", END, "no data"),
    ("a.txt", "00E0 6A02\n6B0C 6C3F\n6OO7 F029\n", 'line 3: "6OO7" is not hex'),
    ("a.txt", "0200 00E0 6A02\n0204 6B0 6C3F\n", 'line 2: "6B0"'),
], ids=range(19))
def test_one_clear_error(file, name, contents, phrase):
    message = refusal(file(name, contents))
    assert phrase in message and message.count("\n") == 1


def test_a_missing_file_and_a_folder(tmp_path):
    assert "No such file" in refusal(tmp_path / "nothing.ch8")
    assert "folder" in refusal(tmp_path)


@pytest.mark.parametrize("count, pages, blocks, size", [
    (3, [4, 5], 2, 512), (5, [4, 5, 0, 0], 2, 512), (3, [4, 5], 4, 512)])
def test_a_cartridge_has_the_smaller_of_its_two_lengths(file, count, pages, blocks, size):
    path = file("wrongly named.ch8", cartridge(count, pages, blocks))
    assert (info(path)["size"], info(path)["machine"]) == (size, "studio2")
    assert memory(1, 0x4FF, 2, path) == b"\x01\x02"


def test_titles_are_printable(file):
    assert info(file("a.st2", cartridge(2, [4], 1, b"Star\0\0Wars\x1B[2J")))["title"] == (
        "Star Wars [2J")
    assert info(file("a.st2", cartridge(2, [4], 1, b"x" * 32)))["title"] == "x" * 32
    assert "\x1B" not in run("info", file("bell\x1B[2J.ch8", CODE)).stdout


def test_a_zip_plays_its_one_real_program(archive):
    path = archive({"__MACOSX/a/._digit.ch8": CODE, "a/._digit.ch8": CODE, "a/readme.txt": "Hello",
                    "a/digit.bin": b"\x30\0", "a/empty.ch8": b"", "a/digit.ch8": CODE})
    assert info(path)["file"].endswith("games.zip/a/digit.ch8")
    assert memory(1, 0x200, len(CODE), path) == CODE


def test_a_zip_of_several_lists_them_by_names_that_open(archive):
    path = archive({"ONE": CODE, "b/TWO": CODE + b"\x42", "README": "Two games, both of them dull"})
    listed = [f"{path}/ONE", f"{path}/b/TWO"]
    assert info(path)["programs"] == listed
    assert all(name in refusal(path) for name in listed)
    assert memory(1, 0x200 + len(CODE), 1, listed[1]) == b"\x42"
    assert "No such file" in refusal(path / "THREE")


def test_zips_with_nothing_to_play(archive):
    assert "no program" in refusal(archive({"readme.txt": "Nothing to see in here"}))
    assert "too large" in refusal(archive({"bomb.ch8": bytes(20 << 20)}))


def test_real_listings_and_zips():
    data = corpus("emma_02/data")
    listing = info(data / "MS2000/RP/EUPH.LST")
    assert (listing["format"], listing["kind"]) == ("RCA listing", "binary")
    homebrew = data / "St2/StudioII-Homebrew"
    assert info(homebrew / "Pacman.zip")["sha1"] == info(homebrew / "pacman.st2")["sha1"]
