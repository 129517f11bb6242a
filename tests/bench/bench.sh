# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make bench" does in the guest.

set -e

modprobe -a rfid floor
if [ "${1:-}" != --profile ]; then
	echo "Linux $(uname -r) under QEMU: one instruction takes 1 ns"
	exec rfid-bench "$@"
fi

# The period is prime, so that the samples do not keep step with the frames.
perf record -q -a -B -e cpu-clock:I -c 50021 -- rfid-bench "$@"
perf report -q --stdio --sort sym --percent-limit 0.05 | sed 's/ *$//'
