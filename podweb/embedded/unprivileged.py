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

_CLONE_NEWUSER = 0x10000000
_PR_SET_SECUREBITS, _SECBIT_NO_SETUID_FIXUP = 28, 4
_PR_CAP_AMBIENT, _PR_CAP_AMBIENT_RAISE = 47, 2
_CAPABILITY_VERSION_3, _CAP_DAC_OVERRIDE = 0x20080522, 1


def nobody() -> tuple[int, int]:
    import pwd  # not on Windows, which never comes here

    entry = pwd.getpwnam("nobody")
    return entry.pw_uid, entry.pw_gid


def _call(name: str, *arguments: object) -> None:
    if getattr(ctypes.CDLL(None, use_errno=True), name)(*arguments) != 0:
        raise OSError(ctypes.get_errno(), f"{name} failed")


def _prctl(*values: int) -> None:
    _call("prctl", *(ctypes.c_ulong(value) for value in (*values, 0, 0, 0)[:5]))


def _enter_namespace() -> None:
    (uid, gid), own_gid = nobody(), os.getegid()
    _call("unshare", _CLONE_NEWUSER)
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
    only = 1 << _CAP_DAC_OVERRIDE
    _call("capset", (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION_3, 0), (ctypes.c_uint32 * 6)(only, only, only))
    _prctl(_PR_CAP_AMBIENT, _PR_CAP_AMBIENT_RAISE, _CAP_DAC_OVERRIDE)


if __name__ == "__main__":
    switches = (_enter_namespace, _become_nobody_with_file_access, _become_nobody)
    switches[MODES.index(sys.argv[1])]()
    os.execv(sys.argv[2], sys.argv[2:])
