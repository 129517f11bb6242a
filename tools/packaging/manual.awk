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

BEGIN {
	while (("grep '^[.][.] _' Documentation/*.rst" | getline) > 0) {
		split($0, word, /[\/:]|\.\. _/)
		page_of[word[4]] = word[2]
	}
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
/^\.\. kernel-doc::/ {
	print "The structures are described in ``<" substr($3, length("uapi/") + 1) ">`` itself."
	next
}
/^\.\. (SPDX|_)/ {
	getline
	next
}

{
	# :doc:`page`, :doc:`words <page>` and :ref:`words <label>` name the page's file.
	while (match($0, /:(doc|ref):`[^`]*`/)) {
		if (split(substr($0, RSTART + 6, RLENGTH - 7), word, /[<>]/) == 1)
			link = word[1] ".rst"
		else if (substr($0, RSTART, 5) == ":doc:")
			link = word[1] "(" word[2] ".rst)"
		else
			link = word[1] "(" page_of[word[2]] ")"
		$0 = substr($0, 1, RSTART - 1) link substr($0, RSTART + RLENGTH)
	}
	print
}

END {
	if (file)
		include()
}
