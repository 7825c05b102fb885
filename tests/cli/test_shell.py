"""The command as a real process."""

import os
import signal
import subprocess
import sys

import pytest

import zpr_groebner as zg
from zpr_groebner.files import write_whole

COMMAND = [sys.executable, "-m", "zpr_groebner"]
pytestmark = pytest.mark.skipif(os.name != "posix", reason="these need POSIX signals and terminals")


def test_a_closed_pipe_is_quiet():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*COMMAND, "check"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["campaign", "--cases", "9999999"], b"9999999"),
        (["simulate", "7,5", "--octal", "low", "--ebn0", "1", "--frames", "9999999"], b"frames"),
        (["groebner", "[[(1+z+z^3)^60000, 1], [(1+z)^170000, z]]", "--modulus", "7^9"], b"so far"),
    ],
    ids=["campaign", "simulate", "groebner"],
)
def test_long_work_shows_progress_and_ends_on_ctrl_c(arguments, shown):
    import termios

    ours, theirs = os.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    with subprocess.Popen(
        [*COMMAND, *arguments],
        stdout=subprocess.PIPE,
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        screen = b""
        while shown not in screen:
            screen += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in screen:
            screen += os.read(ours, 1000)
        assert (process.stdout.read(), process.wait()) == (b"", 130)
    os.close(ours)
    assert b"Traceback" not in screen


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    write_whole(tmp_path / "file", "old")
    monkeypatch.setattr("shutil.copymode", full)
    with pytest.raises(zg.InputError, match="No space left"):
        write_whole(tmp_path / "file", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
