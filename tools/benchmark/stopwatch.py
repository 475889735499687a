"""Runs a command and writes its exit status, seconds and peak kilobytes to a file.

usage: stopwatch.py RESULT_FILE TIMEOUT_SECONDS COMMAND...

A child's peak memory starts from that of its parent, so the runner, which holds whole instances,
starts programs through this small process. The exit status is "timeout" if the time ran out.
"""

import os
import signal
import sys
import time


def main(result_file: str, timeout: str, *command: str) -> None:
    start = time.monotonic()
    child = os.posix_spawnp(command[0], command, os.environ, setpgroup=0)
    stopped = False

    def stop(*_: object) -> None:
        nonlocal stopped
        stopped = True
        os.killpg(child, signal.SIGKILL)

    for cause in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(cause, stop)
    signal.setitimer(signal.ITIMER_REAL, float(timeout))
    _, status, usage = os.wait4(child, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    seconds = time.monotonic() - start
    kilobytes = usage.ru_maxrss // (1024 if sys.platform == "darwin" else 1)
    outcome = "timeout" if stopped else os.waitstatus_to_exitcode(status)
    with open(result_file, "w", encoding="ascii") as result:
        print(outcome, seconds, kilobytes, file=result)


if __name__ == "__main__":
    main(*sys.argv[1:])
