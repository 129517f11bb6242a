# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the host-side scripts share: paths, messages and the cache.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
VM=$TOP/tests/vm
BUILD=$TOP/.build
# A service or a package build may have no HOME; the tilde works without.
CACHE=${XDG_CACHE_HOME:-~/.cache}/rfid
CACHE=$(realpath -m "${RFID_CACHE:-$CACHE}")
JOBS=$(nproc)
PATH=$PATH:/usr/sbin:/sbin
export TOP VM BUILD CACHE JOBS

# Variables given to the outer make must not reach a kernel build.
unset MAKEFLAGS MAKELEVEL MFLAGS

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "${0##*/}: $*"
	exit 1
}

# The packages named in this tree are Debian 12's.
is_debian_12()
{
	grep -qsx 'ID=debian' /etc/os-release && grep -qsx 'VERSION_ID="12"' /etc/os-release
}

# mirror SUITE: where this machine's apt gets it from, if it does.
mirror()
{
	# shellcheck disable=SC2016 # apt's own syntax.
	apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $1" |
		sed -n '1{s|/$||;p}'
}

# cached NAME COMMAND...: unless $CACHE/NAME is complete, run COMMAND in it.
# Any number of checkouts may ask at once.
cached()
{
	local dir=$CACHE/$1
	shift

	[ ! -e "$dir/.complete" ] || return 0
	mkdir -p "$CACHE"
	(
		if ! flock -n 9; then
			say "Waiting for another process to finish $dir"
			flock 9
		fi
		[ ! -e "$dir/.complete" ] || exit 0
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir"
		"$@" >&2 9>&-
		touch "$dir/.complete"
	) 9>"$dir.lock"
}
