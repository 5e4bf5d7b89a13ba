"""Lets root run PostgreSQL, which refuses to be root, with no new user and no permission changed.

Run as a script: unprivileged.py MODE PROGRAM [ARGUMENT ...]. The modes are tried in this order:

namespace   A user namespace in which root appears as "nobody" and has no capabilities.
            The files stay root's.
capability  Really become "nobody", keeping only the right to pass file permissions, so that a data
            directory under /root can be reached. For containers that forbid user namespaces.
nobody      Only become "nobody". For other systems, where that user must be able to reach the files.
"""

import ctypes
import os
import sys
from pathlib import Path

MODES = ("namespace", "capability", "nobody")

# From Linux's headers sched.h, prctl.h, securebits.h and capability.h.
_CLONE_NEWUSER = 0x10000000
_PR_SET_SECUREBITS = 28
_SECBIT_NO_SETUID_FIXUP = 4
_PR_CAP_AMBIENT = 47
_PR_CAP_AMBIENT_RAISE = 2
_CAPABILITY_VERSION_3 = 0x20080522
_CAP_DAC_OVERRIDE = 1
_THIS_PROCESS = 0


def nobody() -> tuple[int, int]:
    """Returns the ids of the user "nobody" and of its group."""
    import pwd  # not on Windows, which never comes here

    entry = pwd.getpwnam("nobody")
    return entry.pw_uid, entry.pw_gid


def _call_libc(name: str, *arguments: object) -> None:
    libc = ctypes.CDLL(None, use_errno=True)
    function = getattr(libc, name)
    if function(*arguments) != 0:
        raise OSError(ctypes.get_errno(), f"{name} failed")


def _prctl(option: int, first: int, second: int = 0) -> None:
    values = (option, first, second, 0, 0)  # the kernel insists that unused arguments are zero
    _call_libc("prctl", *(ctypes.c_ulong(value) for value in values))


def _enter_namespace() -> None:
    uid, gid = nobody()
    own_gid = os.getegid()
    _call_libc("unshare", _CLONE_NEWUSER)
    # Each map reads: the id inside, the id outside, and how many ids follow.
    Path("/proc/self/uid_map").write_text(f"{uid} 0 1")
    Path("/proc/self/setgroups").write_text("deny")
    Path("/proc/self/gid_map").write_text(f"{gid} {own_gid} 1")


def _become_nobody() -> None:
    uid, gid = nobody()
    os.setgroups([])
    os.setgid(gid)
    os.setuid(uid)


def _become_nobody_with_file_access() -> None:
    # Without this bit setuid() drops the capability, and access() ignores it.
    _prctl(_PR_SET_SECUREBITS, _SECBIT_NO_SETUID_FIXUP)
    _become_nobody()

    file_access = 1 << _CAP_DAC_OVERRIDE
    header = (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION_3, _THIS_PROCESS)
    # The effective, permitted and inheritable sets of capabilities 0 to 31, and the same for the others.
    sets = (ctypes.c_uint32 * 6)(file_access, file_access, file_access, 0, 0, 0)
    _call_libc("capset", header, sets)
    # Only an ambient capability lasts into the program that is run next.
    _prctl(_PR_CAP_AMBIENT, _PR_CAP_AMBIENT_RAISE, _CAP_DAC_OVERRIDE)


if __name__ == "__main__":
    _, mode, program, *program_arguments = sys.argv
    if mode == "namespace":
        _enter_namespace()
    elif mode == "capability":
        _become_nobody_with_file_access()
    else:
        _become_nobody()
    os.execv(program, [program, *program_arguments])
