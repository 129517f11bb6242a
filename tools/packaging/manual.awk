# SPDX-License-Identifier: GPL-2.0
# Makes a page of Documentation readable without Sphinx or the sources. Run from the top.

# An included file is put in place, from line number "from" or the line "start" on.
function include(	line, number)
{
	print "::\n"
	while ((getline line < file) > 0) {
		if (start != "" && index(line, start) == 1)
			start = ""
		if (++number >= from && start == "")
			print line == "" ? "" : "    " line
	}
	if (!number)
		exit 1
	close(file)
	file = ""
}

file && /^   :lines:/	{ from = $2 + 0 }
file && /^   :start-at:/	{ start = substr($0, 15) }
file && /^   :/		{ next }
file			{ include() }
/^\.\. literalinclude::/ {
	file = "Documentation/" $3
	from = 1
	next
}
/^\.\. (SPDX|kernel-doc::)/ { next }

{
	# :doc:`page` and :doc:`words <page>` name the page's file.
	while (match($0, /:doc:`[^`]*`/)) {
		link = substr($0, RSTART + 6, RLENGTH - 7)
		if (!sub(/>$/, ".rst)", link))
			link = link ".rst"
		sub(/</, "(", link)
		$0 = substr($0, 1, RSTART - 1) link substr($0, RSTART + RLENGTH)
	}
	print
}

END {
	if (file)
		include()
}
