import os
import random
import signal
import subprocess
import sys
import threading

import dsamin
import pytest

# A search that does not stop when asked ends here, and then fails its test.
PATIENCE = 120


@pytest.fixture(autouse=True)
def listening():
    """A process that was started in the background ignores Ctrl-C, and so would its children."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture(scope="module")
def hard():
    """A DFA whose minimum gives away the least vertex cover of a large random graph."""
    chance, vertices = random.Random(1), range(300)
    lines = [f"start v{vertex} -> {vertex}\n{vertex} $ -> end" for vertex in vertices]
    edges = [chance.sample(vertices, 2) for _ in range(1500)]
    lines += [f"{one} e{edge} -> {other}\n{other} e{edge} -> {one}" for edge, (one, other) in enumerate(edges)]
    letters = [f"v{vertex}" for vertex in vertices] + [f"e{edge}" for edge in range(len(edges))]
    heading = f"dfa\nalphabet $ pad1..pad1000000 {' '.join(letters)}\ninitial start\naccepting end\n"
    return dsamin.loads(heading + "\n".join(lines))


def test_progress_ends_with_the_bounds_of_the_result(capsys):
    seen = []
    result = dsamin.minimize(regex="(a|b)*aab", progress=lambda *bounds: seen.append(bounds))
    assert seen[-1] == (result.lower_bound, result.size)
    dsamin.minimize(regex="(a|b)*aab", progress=True)
    assert "10 <= minimum <= 10" in capsys.readouterr().err


def test_ctrl_c_from_another_thread_keeps_the_best_result(hard):
    searching = threading.Event()

    # This thread gets on only if the search lets go of the GIL.
    def press():
        searching.wait()
        threading.Event().wait(0.3)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=press, daemon=True).start()
    result = dsamin.minimize(hard, time_limit=PATIENCE, progress=lambda *_: searching.set())
    assert (result.status, result.interrupted) == ("bounded", True)
    assert result.lower_bound < result.size == result.dsa.size
    assert sum(engine["seconds"] for engine in result.statistics) < PATIENCE / 2


def test_an_error_in_the_callback_is_raised(hard):
    with pytest.raises(ZeroDivisionError):
        dsamin.minimize(hard, time_limit=PATIENCE, progress=lambda *_: 1 / 0)


def test_ctrl_c_with_nothing_to_show_is_raised():
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        dsamin.read(regex="(a|b)*a(a|b){22}", max_states=10**7)


def test_ctrl_c_ends_the_program_while_it_waits():
    command = [sys.executable, "-m", "dsamin", "run", "--regex", "a", "--input", "-", "--alerts"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as program:
        program.stdin.write(b"a")
        assert program.stdout.readline().startswith(b"accepted at 1")
        program.send_signal(signal.SIGINT)
        assert program.wait(PATIENCE) == -signal.SIGINT
