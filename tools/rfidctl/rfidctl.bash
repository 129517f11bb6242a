# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for rfidctl, which knows its own commands, options and settings.

_rfidctl()
{
	local current=${COMP_WORDS[COMP_CWORD]} words

	words=$("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$current" 2>/dev/null)
	case $words in
	:files)
		compopt -o default 2>/dev/null
		COMPREPLY=()
		return
		;;
	:devices)
		words=$(compgen -G '/dev/rfid[0-9]*'; compgen -G '/dev/rfid/*/*')
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _rfidctl rfidctl
