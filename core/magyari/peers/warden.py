"""A script that runs one program, measures it, and ends it with all its children.

    python warden.py SECONDS BYTES FOLDER PROGRAM [ARGUMENT...]

It ends the program at either limit, or when its own standard input closes. That happens however the
caller dies, even by SIGKILL, so nothing is left running. Being a small process, it also keeps the
caller's memory out of the program's peak, which a child inherits. It imports nothing of magyari.

The program writes to the files `stdout` and `stderr` of the folder. The script prints
"ENDING STATUS SECONDS PEAK_BYTES".
"""

import os
import select
import signal
import sys
import time

POLL_SECONDS = 0.1


def start(folder: str, command: list[str]) -> int:
    writing = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
    streams = [
        (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
        (os.POSIX_SPAWN_OPEN, 1, f"{folder}/stdout", writing, 0o600),
        (os.POSIX_SPAWN_OPEN, 2, f"{folder}/stderr", writing, 0o600),
    ]
    return os.posix_spawnp(command[0], command, os.environ, file_actions=streams, setpgroup=0)


def resident_bytes(root: int) -> int:
    """The memory of the largest among a process and its descendants, where /proc tells it.

    A sum would count the pages that forks share several times.
    """
    children: dict[int, list[int]] = {}
    pages = {}
    for name in filter(str.isdigit, os.listdir("/proc") if os.path.isdir("/proc") else ()):
        try:
            with open(f"/proc/{name}/stat", "rb") as file:
                fields = file.read().rpartition(b")")[2].split()
            children.setdefault(int(fields[1]), []).append(int(name))
            pages[int(name)] = int(fields[21])
        except (OSError, IndexError):
            continue  # it has just ended
    family = [root]
    for member in family:
        family += children.pop(member, ())
    return max(pages.get(member, 0) for member in family) * os.sysconf("SC_PAGE_SIZE")


def main() -> None:
    max_seconds, max_bytes = float(sys.argv[1]), float(sys.argv[2])
    signalled, wakeup = os.pipe()
    os.set_blocking(wakeup, False)
    signal.set_wakeup_fd(wakeup)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))

    started, ending, peak = time.perf_counter(), "exit", 0
    pid = start(sys.argv[3], sys.argv[4:])
    try:
        while ending == "exit":
            ready = select.select([sys.stdin.fileno(), signalled], [], [], POLL_SECONDS)[0]
            seconds = time.perf_counter() - started
            if signalled in ready:
                os.read(signalled, 1)
            elif ready:
                return
            ended, status, usage = os.wait4(pid, os.WNOHANG)
            if ended:
                peak = max(peak, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
                break
            peak = max(peak, resident_bytes(pid))
            ending = "timeout" if seconds > max_seconds else "memory" if peak > max_bytes else ending
    finally:
        try:  # noqa: SIM105 (contextlib is slow to import)
            os.killpg(pid, signal.SIGKILL)
        except (ProcessLookupError, PermissionError):
            pass
    if not ended:
        _, status, _ = os.wait4(pid, 0)
    # A short run can pass a limit between two polls.
    ending = "memory" if peak > max_bytes else "timeout" if seconds > max_seconds else ending
    print(ending, os.waitstatus_to_exitcode(status), seconds, peak)


if __name__ == "__main__":
    main()
