"""`launch.py FD COMMAND...` runs the command, and writes its seconds, peak kilobytes and exit status to FD.

A child's peak memory starts from its parent's, and the benchmark grows as it checks answers. This parent stays small.
"""

import os
import sys
import time

report, *command = sys.argv[1:]
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
seconds = time.perf_counter() - start
os.write(int(report), f"{seconds} {usage.ru_maxrss} {os.waitstatus_to_exitcode(status)}".encode())
