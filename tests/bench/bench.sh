# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# What "make bench" does in the guest.

set -e

modprobe -a rfid floor
# Since 6.6 a task that has had its share waits even for one of the idle class.
features=/sys/kernel/debug/sched/features
! grep -qw PLACE_LAG $features || echo NO_PLACE_LAG >$features

if [ "${1:-}" != --profile ]; then
	echo "Linux $(uname -r) under QEMU: one instruction takes 1 ns"
	exec rfid-bench "$@"
fi

# The period is prime, so that the samples do not keep step with the frames.
perf record -q -a -B -e cpu-clock -c 100003 -- rfid-bench "$@"
for key in dso sym; do
	perf report -q --stdio --sort $key --percent-limit 0.1 2>/dev/null | sed 's/ *$//'
done
