"""Two regex engines that others wrote, as judges of words: PCRE2 (the system's libpcre2-8) and Python's `re`."""

from __future__ import annotations

import ctypes
import ctypes.util
import re
import signal
import warnings
from collections.abc import Callable
from types import FrameType

# Whether a word matches, or None if the engine gives up on it.
Judge = Callable[[str], bool | None]

_PCRE2 = ctypes.CDLL(ctypes.util.find_library("pcre2-8") or "libpcre2-8.so.0")
_POINTER, _SIZE, _OPTIONS = ctypes.c_void_p, ctypes.c_size_t, ctypes.c_uint32
_PCRE2.pcre2_compile_8.restype = _POINTER
_PCRE2.pcre2_compile_8.argtypes = [ctypes.c_char_p, _SIZE, _OPTIONS, _POINTER, _POINTER, _POINTER]
_PCRE2.pcre2_match_8.argtypes = [_POINTER, ctypes.c_char_p, _SIZE, _SIZE, _OPTIONS, _POINTER, _POINTER]
_PCRE2.pcre2_match_data_create_8.restype = _POINTER
_PCRE2.pcre2_match_context_create_8.restype = _POINTER
_MATCH_DATA = _POINTER(_PCRE2.pcre2_match_data_create_8(1, None))
_CONTEXT = _POINTER(_PCRE2.pcre2_match_context_create_8(None))
_PCRE2.pcre2_set_match_limit_8(_CONTEXT, 200_000)
_DOLLAR_ENDONLY, _DOTALL, _UTF, _ANCHORED, _ENDANCHORED = 0x10, 0x20, 0x80000, 0x80000000, 0x20000000
# PCRE2's shortcuts assume that a match may end anywhere, and some releases get atomic groups wrong by them.
_NO_SHORTCUTS = 0x4000 | 0x8000 | 0x10000
_NO_MATCH = -1
_PATIENCE = 0.05


def pcre2(pattern: str, *, whole: bool, as_rust: bool) -> Judge | None:
    """PCRE2's judge, if it reads the pattern. With `as_rust`, `.` matches a line break and `$` only the very end."""
    options = _UTF | _NO_SHORTCUTS | (_ANCHORED | _ENDANCHORED) * whole | (_DOTALL | _DOLLAR_ENDONLY) * as_rust
    text, error, place = pattern.encode(), ctypes.c_int(), _SIZE()
    code = _PCRE2.pcre2_compile_8(text, len(text), options, ctypes.byref(error), ctypes.byref(place), None)

    def judge(word: str) -> bool | None:
        subject = word.encode()
        result: int = _PCRE2.pcre2_match_8(code, subject, len(subject), 0, 0, _MATCH_DATA, _CONTEXT)
        return None if result < _NO_MATCH else result != _NO_MATCH

    # Before 10.43, PCRE2 read {,5} as letters.
    return judge if code and not re.search(r"\{,\d", pattern) else None


def _give_up(_signal: int, _frame: FrameType | None) -> None:
    raise TimeoutError


def python(pattern: str, *, whole: bool, as_rust: bool) -> Judge | None:
    """Python's judge, if it reads the pattern and its syntax has all that the pattern uses."""
    # It has no POSIX classes, and in (a|b){2}+ it makes each copy atomic, where PCRE2 and Perl make the whole so.
    if re.search(r"\[:\^?[a-z]+:\]|\\v|\{,\}|\)\{([2-9]|\d\d)[\d,]*\}\+", pattern):
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            compiled = re.compile(re.sub(r"(?<!\\)\(\?<(?=\w)", "(?P<", pattern), re.ASCII | re.DOTALL * as_rust)
        except (re.error, OverflowError, ValueError):
            return None
    match = compiled.fullmatch if whole else compiled.search
    # docs/regexes.md lists these differences at a final line break.
    differs_at_a_break = bool(re.search(r"\$" if as_rust else r"\\Z|\(\?[a-z]*m", pattern))
    signal.signal(signal.SIGVTALRM, _give_up)
    tired = False

    def judge(word: str) -> bool | None:
        nonlocal tired
        # Before 3.14, \B did not match in the empty word.
        if tired or (differs_at_a_break and word.endswith("\n")) or (not word and r"\B" in pattern):
            return None
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, _PATIENCE)
            found = match(word) is not None
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        except TimeoutError:
            tired = True
            return None
        return found

    return judge
